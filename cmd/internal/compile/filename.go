package compile

import (
	"regexp"
	"strings"
)

var (
	notInIdentifier = regexp.MustCompile(`[^A-Za-z0-9_]+`)
	// A file named like a keyword could not be imported, and one named like these modules would hide them from a checker.
	takenModule = regexp.MustCompile(`^([0-9_].*|typing.*|types|abc|builtins|collections|sys|os|re|io|enum|ast|codecs|contextlib|` +
		`dataclasses|pathlib|subprocess|importlib|email|string|operator|functools|keyword|` +
		`and|or|not|in|is|if|else|for|while|pass|return|class|def|del|try|with|import|from|)$`)
)

// ModuleName makes a file name that Python can import and no tool takes for a flag.
func ModuleName(name string) string {
	name = identifier(name)
	if takenModule.MatchString(name) {
		return strings.TrimSuffix("machine_"+name, "_")
	}
	return name
}

// LibraryName is ModuleName for a Python library, whose backend has its own way with a name that is taken.
func LibraryName(name string) string {
	name = identifier(name)
	if name == "" || name[0] <= '9' {
		return ModuleName(name)
	}
	return name
}

func identifier(name string) string {
	const longest = 100
	name = strings.Trim(notInIdentifier.ReplaceAllString(name, "_"), "_")
	return name[:min(len(name), longest)]
}
