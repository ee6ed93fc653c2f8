package tool

import (
	"regexp"
)

// Signs are patterns in a tool's output that each mean the same.
// They are kept apart, since Go finds a pattern that starts with plain text far faster than one of alternatives.
type Signs []*regexp.Regexp

// SignsOf compiles the patterns.
func SignsOf(patterns ...string) (signs Signs) {
	for _, pattern := range patterns {
		signs = append(signs, regexp.MustCompile(pattern))
	}
	return signs
}

// AreIn reports whether a text has one of the signs.
func (s Signs) AreIn(text string) bool { return s.Index(text) >= 0 }

// Index returns where a text has one of the signs, or -1.
func (s Signs) Index(text string) int {
	for _, sign := range s {
		if match := sign.FindStringIndex(text); match != nil {
			return match[0]
		}
	}
	return -1
}
