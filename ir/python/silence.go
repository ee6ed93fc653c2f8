package python

import (
	"cmp"
	"regexp"

	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

var (
	silencesLine = regexp.MustCompile(`#\s*(?:type|pyright|ty|pyrefly|zuban|mypy|pyre)\s*[:-]\s*(?:ignore|fixme)\b`)
	silencesFile = regexp.MustCompile(`#\s*(?:(?:mypy|zuban|pyrefly):.*(?:ignore[-_]errors|disable[-_]error[-_]code|strict[-_]optional)|` +
		`pyright:.*\breport\w+\s*=\s*(?:false|none|warning|information)|pyre-ignore-all-errors)`)
)

// silences holds the comments that keep a checker from reporting an error. Whoever wrote one expects no verdict there.
type silences struct {
	// ofFile is the line of one that silences the whole file, or 0.
	ofFile int
	// ofLine holds for a line that of the comment which silences it.
	ofLine map[int]int
}

func silencesIn(file *syntax.File) silences {
	s := silences{ofLine: map[int]int{}}
	for _, comment := range file.Comments {
		isAtTop := len(file.Statements) == 0 || comment.Line < file.Statements[0].Start
		switch {
		case silencesFile.MatchString(comment.Text), isAtTop && silencesLine.MatchString(comment.Text):
			s.ofFile = cmp.Or(s.ofFile, comment.Line)
		case silencesLine.MatchString(comment.Text):
			s.ofLine[comment.Line] = comment.Line
		}
		// A comment on a line of its own applies to the next line of code.
		if origin := s.ofLine[comment.Line]; origin > 0 && comment.IsAlone {
			s.ofLine[comment.Line+1] = origin
		}
	}
	return s
}

// doubtAt says which comment silences some lines, or is "".
func (s silences) doubtAt(first, last int) string {
	if s.ofFile > 0 {
		return scopes.AtLine(s.ofFile, "a comment may silence a checker in the whole file")
	}
	for line := first; line <= last; line++ {
		if s.ofLine[line] > 0 {
			return scopes.AtLine(s.ofLine[line], `an "ignore" comment silences a checker here`)
		}
	}
	return ""
}
