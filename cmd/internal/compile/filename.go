package compile

import (
	"regexp"
	"strings"
)

var (
	notInIdentifier = regexp.MustCompile(`[^A-Za-z0-9_]+`)
	// A file named like a keyword could not be imported, and one named like these modules would hide them from a checker.
	takenModule = regexp.MustCompile(`^([0-9_].*|typing.*|types|abc|builtins|collections|sys|os|re|io|enum|ast|codecs|contextlib|dataclasses|pathlib|subprocess|` +
		`importlib|email|string|operator|functools|keyword|and|or|not|in|is|if|else|for|while|pass|return|class|def|del|try|with|import|from|)$`)
)

// ModuleName makes a file name that Python can import and no tool takes for a flag.
func ModuleName(name string) string {
	const longest = 100
	name = strings.Trim(notInIdentifier.ReplaceAllString(name, "_"), "_")
	if name = name[:min(len(name), longest)]; takenModule.MatchString(name) {
		return strings.TrimSuffix("machine_"+name, "_")
	}
	return name
}
