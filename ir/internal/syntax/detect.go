package syntax

import (
	"regexp"
	"strings"

	"github.com/subtyping-machines/subc/ir/internal/scan"
	"github.com/subtyping-machines/subc/ir/source"
)

var (
	declares = regexp.MustCompile(`^(?:class|protocol|alias)[ \t]+["\pL_]`)
	// In version 1, this is a rule of a class with such a name.
	firstVersionRule = regexp.MustCompile(`^\w+[ \t]+x[ \t]+:[ \t].*[ \t]x(?:[ \t]|$)|^\w+[ \t]+x[ \t]+:[ \t]+[^\s,{]+[ \t]+[^\s,{#]`)
	declarationLine  = regexp.MustCompile(`^(?:class|protocol|alias)\s+(?:"[^"]*"|` + plainName +
		`)\s*(?:\[[^\]]*\])?\s*(?:$|[{=#]|//|:\s*["\pL_])`)
	memberLine = regexp.MustCompile(`^(?:[{}|]|(?:readonly\s+)?` + plainName + `\s*[(:])`)
)

// Declares reports whether a file has a declaration, which makes it one of version 2.
func Declares(file *source.File) bool {
	for _, line := range file.Lines() {
		line = strings.TrimSpace(line)
		if line != "" && strings.IndexByte("cpa", line[0]) >= 0 && declares.MatchString(line) && !firstVersionRule.MatchString(line) {
			return true
		}
	}
	return false
}

// Recognises reports whether such a file is, as a whole, in the text form. Programs have classes too, but no queries.
func Recognises(file *source.File) bool {
	evidence := scan.Weigh(file, func(line string) scan.Fit {
		switch {
		case line[0] == '#' || strings.HasPrefix(line, "//"):
			return scan.Ignored
		case strings.HasPrefix(line, "query") && strings.Contains(line, "<:"):
			return scan.Telling
		case declarationLine.MatchString(line), memberLine.MatchString(line):
			return scan.Fitting
		default:
			return scan.Foreign
		}
	})
	return evidence.Convincing() || evidence.Whole()
}
