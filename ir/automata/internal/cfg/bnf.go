package cfg

import (
	"regexp"
	"strings"
)

// BNF has its variables in angle brackets. Where it has no quotes, its marks are weighed as a course's are.

func (s *grammarFile) isBNF() bool { return s.rules[0].left[0] == '<' }

var (
	angled      = regexp.MustCompile(`^<[^<>|\n]{1,200}>`)
	startsAName = regexp.MustCompile(`^<[\pL\pN_]`)
)

// angledAt returns the name in angle brackets that a text starts with, or "". One without a rule is a terminal, brackets and all.
func (s *grammarFile) angledAt(rest string, spaced bool) string {
	name := angled.FindString(rest)
	switch {
	case name == "" || s.variables.has(plainName(name)):
		return name
	case !startsAName.MatchString(name), s.header.terminals.has("<"):
		return ""
	// Outside BNF, "List<T>" has two terminals around a variable.
	case s.isBNF(), spaced && !strings.Contains(name, " "):
		return name
	default:
		return ""
	}
}

// terminalsFlag is the flag that takes a doubtful mark for a terminal.
func (s *grammarFile) terminalsFlag() string {
	if s.isBNF() && s.literals == 0 {
		return "--format bnf"
	}
	return "--format textbook"
}
