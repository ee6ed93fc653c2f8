package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/machine/formats/internal/draft"
	"github.com/subtyping-machines/subc/ir/source"
)

var (
	morphettSave = regexp.MustCompile(`"program"\s*:\s*"`)
	yamlOnlyKey  = regexp.MustCompile(`^\s*["']?(source code|start state)["']?\s*:(\s|$)`)
	yamlKey      = regexp.MustCompile(`^(table|blank):(\s|$)`)
	ugarteHeader = regexp.MustCompile(`^(?i:init|name|accept):`)
	ugarteAction = regexp.MustCompile(`^[^,]+(,\s*[^,\s]\s*)+,\s*[<>-]\s*(//.*)?$`)
	beaverString = regexp.MustCompile(`^([0-9-][A-Za-z-]{2})+(_[0-9A-Za-z-]*)*$`)
)

// Detect tells a file's format from its content.
func Detect(file *source.File) (Format, error) {
	text := strings.TrimSpace(file.Text)
	switch {
	case text == "":
		return "", &source.Diagnostic{File: file.Name, Pos: source.Start(), Message: "the file is empty"}
	case strings.HasPrefix(text, "<?xml"), strings.HasPrefix(text, "<!"), strings.HasPrefix(text, "<structure"):
		return JFLAP, nil
	case text[0] == '{' && morphettSave.MatchString(text):
		return Morphett, nil
	case text[0] == '{' && strings.Contains(text, "start state"):
		return YAML, nil
	}
	// Lines vote, so that a few faulty ones still get their own format's errors.
	const linesThatVote = 5000
	votes := map[Format]int{}
	voted := 0
	for _, line := range file.Lines() {
		if yamlOnlyKey.MatchString(line) {
			return YAML, nil
		}
		if format := formatOfLine(strings.TrimSpace(line)); format != "" {
			votes[format]++
			if voted++; voted == linesThatVote {
				break
			}
		}
	}
	if votes[YAML] > 1 {
		return YAML, nil
	}
	best := slices.MaxFunc([]Format{Native, ClassTable, YAML, Ugarte, Morphett, BBChallenge}, func(a, b Format) int { return votes[a] - votes[b] })
	if votes[best] == 0 {
		return "", &source.Diagnostic{File: file.Name, Pos: source.Start(), Line: file.Line(1),
			Message: "cannot tell the format of this file; name it with --format tm, sub, yaml, jflap, morphett, ugarte or bbchallenge"}
	}
	return best, nil
}

func formatOfLine(line string) Format {
	if line == "" || line[0] == '#' || line[0] == ';' || strings.HasPrefix(line, "//") {
		return ""
	}
	fields := strings.Fields(line)
	rule, _, _ := strings.Cut(line, ";")
	morphett := strings.Fields(rule)
	switch {
	case yamlKey.MatchString(line):
		return YAML
	case slices.Contains(fields, "->"):
		return Native
	case slices.Contains(fields, "<:"):
		return ClassTable
	case len(morphett) >= 5 && draft.IsCharacter(morphett[1]) && draft.IsCharacter(morphett[2]) && morphett[1] != ":" && morphett[2] != ":" &&
		slices.ContainsFunc(morphett[3:len(morphett)-1], func(field string) bool { return len(field) == 1 && strings.ContainsAny(field, "lrLR*") }):
		return Morphett
	case ugarteHeader.MatchString(line), ugarteAction.MatchString(line):
		return Ugarte
	case len(fields) > 2 && (fields[1] == ":" || fields[1] == "x" && fields[2] == ":"), fields[0] == "covariant", fields[0] == "invariant":
		return ClassTable
	case slices.Contains(nativeDirectives(), fields[0]):
		return Native
	case beaverString.MatchString(firstField(line)) && strings.ContainsAny(firstField(line), "LR-"):
		return BBChallenge
	default:
		return ""
	}
}
