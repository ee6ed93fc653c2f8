package kind

import (
	"fmt"
	"regexp"
)

const (
	literalValue = `(?:"[^"\\\x00-\x1f\x7f]*"|'[^'\\\x00-\x1f\x7f]*'|-?(?:0|[1-9]\d*)|True|False|None)`
	// In these patterns, N stands for a type that has been checked.
	pythonArgument = `(?:N|\.\.\.|\(\)|\[(?:N(?:, ?N)*)?\])`
)

var (
	qualifiedName = regexp.MustCompile(`[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*`)
	// Only Literal takes values. Anywhere else, a string is a forward reference, which Python may run as code.
	literalType = regexp.MustCompile(`\bLiteral\[` + literalValue + `(?:, ?` + literalValue + `)*\]`)
	// These take away one innermost list of arguments.
	argumentsOf = map[string]*regexp.Regexp{
		"python": regexp.MustCompile(`N(?:\[` + pythonArgument + `(?:, ?` + pythonArgument + `)*\]| ?\| ?N)`),
		"java":   regexp.MustCompile(`N(?:<N(?:, ?N)*>|\[\])`),
	}
)

// CheckTypeName lets through qualified names with their arguments, and so nothing that is code. That includes
// Java's arrays, and Python's unions, Literal, "..." and the list of parameters of a Callable.
func CheckTypeName(language, text string) error {
	const longest = 200
	if pattern := argumentsOf[language]; pattern != nil && len(text) <= longest {
		shape := text
		if language == "python" {
			shape = literalType.ReplaceAllString(shape, "Literal")
		}
		shape = qualifiedName.ReplaceAllString(shape, "N")
		for pattern.MatchString(shape) {
			shape = pattern.ReplaceAllString(shape, "N")
		}
		if shape == "N" {
			return nil
		}
	}
	return fmt.Errorf("%q is not the name of a type in %s", text, language)
}
