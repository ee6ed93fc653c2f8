package checkers

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// usageComplaint matches a line in which a tool refuses its command line.
var usageComplaint = regexp.MustCompile(`(?i)(unrecognized|unexpected|unknown|invalid|unsupported|not a supported)[\w -]* (option|argument|flag|value|version)`)

// refusedFlag returns the flag of subc's that made the tool stop before it checked anything, and the tool's complaint.
// An old release may lack a flag, or one of its values. Both results are empty if the tool did not stop so.
func refusedFlag(args []string, exit *process.Exit, diagnostics []tool.Diagnostic) (flag, complaint string) {
	if exit.Code <= 0 || slices.ContainsFunc(diagnostics, func(d tool.Diagnostic) bool { return d.Line > 0 }) {
		return "", ""
	}
	for line := range strings.Lines(exit.Stderr + "\n" + exit.Stdout) {
		if !usageComplaint.MatchString(line) {
			continue
		}
		if flag := flagNamedIn(line, args); flag != "" {
			return flag, firstLine(line)
		}
	}
	return "", ""
}

// flagNamedIn finds a flag by its value, or else by its name.
func flagNamedIn(line string, args []string) string {
	words := strings.FieldsFunc(line, func(c rune) bool { return unicode.IsSpace(c) || strings.ContainsRune("'\"`=,;", c) })
	mentions := func(text string) bool { return slices.Contains(words, text) || slices.Contains(words, text+".") }
	for i, arg := range args {
		if !strings.HasPrefix(arg, "-") {
			continue
		}
		name, value, joined := strings.Cut(arg, "=")
		// The last argument is the file.
		if !joined && i+2 < len(args) && !strings.HasPrefix(args[i+1], "-") {
			value = args[i+1]
		}
		switch {
		case value != "" && mentions(value):
			return name + " " + value
		case mentions(name):
			return name
		}
	}
	return ""
}
