package cfg

import (
	"bytes"
	"regexp"
)

// dropTerminators takes the ; or full stop off the end of each rule, if that is what it is.
func (s *grammarFile) dropTerminators() {
	for _, mark := range []byte(";.,") {
		var ending []int
		// lacking holds the variables with a rule that does not end so.
		lacking := map[string]bool{}
		endsChoice := false
		standsAlone := false
		for i, r := range s.rules {
			right := bytes.TrimRight(s.masked[r.from:r.to], " \t\n")
			if !bytes.HasSuffix(right, []byte{mark}) || bytes.HasSuffix(right, []byte("..")) {
				// Commas only separate rules.
				if mark != ',' || i+1 < len(s.rules) {
					lacking[r.left] = true
				}
				continue
			}
			ending = append(ending, r.from+len(right)-1)
			right = right[:len(right)-1]
			endsChoice = endsChoice || choiceEnds[mark].Match(right)
			standsAlone = standsAlone || bytes.HasSuffix(bytes.TrimRight(right, " \t"), []byte("\n"))
		}
		if len(ending) == 0 || mark == ',' && (len(lacking) > 0 || len(s.rules) < 2) {
			continue
		}
		all := len(lacking) == 0
		most := 2*len(lacking) < len(s.variables.names)
		isQuotedWith := func(quote byte) bool { return bytes.Contains(s.text, []byte{quote, mark, quote}) }
		quoted := s.literals > 0 && (all || !isStrong(s.arrow) || isQuotedWith('"') || isQuotedWith('\''))
		switch {
		case quoted, standsAlone, s.forced == EBNF && most, all && (len(s.variables.names) > 1 || s.arrow == "=" && !endsChoice):
			s.terminated = s.terminated || mark != ','
			for _, at := range ending {
				s.blank(at, at+1)
			}
		case most && !endsChoice && s.forced == "":
			s.ErrorAt(ending[0], "%c may end the rule or be a terminal; "+
				"--format ebnf says that it ends it, and --format textbook or quotes that it is a terminal", mark)
		}
	}
}

var choiceEnds = map[byte]*regexp.Regexp{
	';': regexp.MustCompile(`;\s*\|`),
	'.': regexp.MustCompile(`\.\s*\|`),
	',': regexp.MustCompile(`,\s*\|`),
}
