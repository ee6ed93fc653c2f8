package cfg

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

// checkBars looks for those that may be terminals: "E || E", "R -> R | R" and "Op -> |".
func (s *grammarFile) checkBars() {
	for r, i := range s.all() {
		before, after := r.token(i-1), r.token(i+1)
		isOwn := func(t token) bool { return t.role == variable && plainName(t.text) == r.left }
		doubled := i+1 < len(r.tokens) && after.is("|") && !after.spaced
		idle := isOwn(before) && isOwn(after) && r.token(i-2).is("|") && r.token(i+2).is("|") || len(r.tokens) == 1
		if r.tokens[i].is("|") && (doubled || idle) && s.forced == "" && (doubled || s.literals == 0) {
			s.ErrorAt(r.tokens[i].at, `| may separate choices here, or be a terminal; `+
				`--format %s says the first, and quotes, "|", the second`, s.usualFormat())
		}
	}
}

// checkOtherSeparators looks at "S -> aS / b", whose recursion has no end unless the / or the comma is a bar.
func (s *grammarFile) checkOtherSeparators() {
	if s.forced != "" || s.literals > 0 || len(s.rules) > len(s.variables.names) || slices.Contains(s.masked, '|') {
		return
	}
	for _, r := range s.rules {
		at := slices.IndexFunc(r.tokens, func(t token) bool { return t.isLiteral() && (t.value.Text == "/" || t.value.Text == ",") })
		isOperator := func(t token) bool { return t.role == operator }
		if at > 0 && !slices.ContainsFunc(r.tokens, isOperator) && slices.ContainsFunc(r.tokens, func(t token) bool {
			return t.value.Op == notation.Variable && t.value.Text == r.left || t.value.Op == notation.Sequence
		}) {
			s.ErrorAt(r.tokens[at].at, `%s may separate choices, or be a terminal; `+
				`write | for the first, and quotes, "%[1]s", for the second`, r.tokens[at].text)
		}
	}
}

// checkLeadingBars looks at the rules whose first line is only their head, and whose next starts with a bar.
func (s *grammarFile) checkLeadingBars() {
	for _, r := range s.rules {
		if len(r.tokens) == 0 || !r.tokens[0].is("|") {
			continue
		}
		above := s.File.Text[r.from:r.tokens[0].at]
		if !strings.Contains(above, "\n") || saysEmpty.MatchString(above) {
			continue
		}
		// If every other choice is recursive, the empty one is all that lets them end.
		ends, recurs := false, false
		for i := 1; i <= len(r.tokens); i++ {
			if t := r.token(i); t.is("|") {
				ends, recurs = ends || !recurs, false
			} else {
				recurs = recurs || plainName(t.text) == r.left
			}
		}
		switch {
		case s.empty != "":
			r.tokens = r.tokens[1:]
		case ends:
			s.ErrorAt(r.tokens[0].at, "this | may follow an empty choice, or only start the list; "+
				"write ε before it for the first, and --empty none says the second")
		}
	}
}
