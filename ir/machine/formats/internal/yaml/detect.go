package yaml

import (
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/ir/source"
)

var (
	topKey     = regexp.MustCompile(`^["']?([\w -]+?)["']?[ \t]*:(\s|$)`)
	flowKey    = regexp.MustCompile(`(?i)[{,]\s*["']?(table|start state|blank|source code)["']?\s*:`)
	innerTable = regexp.MustCompile(`(?i)(\s|\\n)(table|start state)\s*:`)
)

// Recognises reports whether a file is a YAML map with turingmachine.io's keys at its top level.
func Recognises(file *source.File) bool {
	keys := map[string]bool{}
	if strings.HasPrefix(strings.TrimSpace(file.Text), "{") {
		for _, match := range flowKey.FindAllStringSubmatch(file.Text, -1) {
			keys[strings.ToLower(match[1])] = true
		}
		return keys["table"] && keys["start state"] || keys["source code"] && innerTable.MatchString(file.Text)
	}
	margin, mapped, other := -1, 0, 0
	for _, line := range file.Lines() {
		text := strings.TrimLeft(line, " \t")
		indent := len(line) - len(text)
		text = strings.TrimSpace(text)
		if text == "" || strings.ContainsAny(text[:1], "#%") || text == "---" || margin >= 0 && indent > margin {
			continue
		}
		match := topKey.FindStringSubmatch(text)
		switch {
		case match != nil:
			margin, keys[strings.ToLower(match[1])] = indent, true
			mapped++
		case margin < 0, strings.HasPrefix(text, "```"):
			return false
		default:
			other++
		}
	}
	// Any two keys will do, so that a file with one misspelt is told so.
	twoKeys := keys["table"] && (keys["start state"] || keys["blank"]) || keys["start state"] && keys["blank"]
	return mapped > other && (twoKeys || keys["source code"] && innerTable.MatchString(file.Text))
}
