package cfg

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/kind"
)

// Where terminals go without quotes, the way in which each mark stands is a vote on what all marks of its family are.

// A poll holds the first mark of each kind of vote.
type poll struct{ operator, terminal, unsure *token }

func vote(side **token, t token) {
	if *side == nil {
		*side = &t
	}
}

// findsOperators counts a poll, and reports a doubt unless it is clear.
func (s *grammarFile) findsOperators(p poll) bool {
	var doubtful *token
	switch {
	case p.operator != nil && p.terminal == nil:
		return true
	case p.operator != nil:
		doubtful = p.terminal
	case p.terminal == nil:
		doubtful = p.unsure
	}
	if doubtful != nil && s.forced == "" {
		if meanings[doubtful.text] == "" {
			doubtful = p.operator
		}
		s.doubt(*doubtful)
	}
	return false
}

func (s *grammarFile) readUnquoted() {
	s.findRanges()
	// A header that lists the terminals says what each mark is.
	if listed := &s.header.terminals; slices.ContainsFunc([]string{"(", "[", "{", "*", "+", "?"}, listed.has) {
		return
	}
	groups, lone := s.pairs("(")
	brackets, loneBrackets := s.pairs("[{")
	s.doubtClasses(brackets)
	groupPoll := s.pollGroups(groups, lone, brackets)
	// "f()" declares no parameters, unless the file has brackets as terminals.
	if hasSuffixes := s.findsOperators(groupPoll); hasSuffixes || groupPoll.terminal == nil && !s.tight && !s.isBNF() {
		s.dropEmptySignatures()
		groups, _ = s.pairs("(")
		if hasSuffixes {
			for _, p := range groups {
				p.makeOperators()
			}
			s.makeSuffixes()
		}
		brackets, loneBrackets = s.pairs("[{")
	}
	hasBareGroups := s.any(func(r *rule, i int) bool { return r.tokens[i].isBare("();") })
	for _, opener := range []string{"[", "{"} {
		family := slices.DeleteFunc(slices.Clone(brackets), func(p pair) bool { return !p.opener().is(opener) })
		if s.findsOperators(s.pollBrackets(family, loneBrackets, hasBareGroups)) {
			for _, p := range family {
				p.makeOperators()
			}
		}
	}
}

func (p pair) isEmptySignature() bool {
	return p.close == p.open+1 && p.isTight() && !p.opener().spaced && p.token(p.open-1).role == word
}

func (s *grammarFile) dropEmptySignatures() {
	s.rewrite(func(r *rule, i int) (int, []token) {
		if !r.token(i+1).is("(") || !r.token(i+2).is(")") || !(pair{rule: r, open: i + 1, close: i + 2}).isEmptySignature() {
			return 0, nil
		}
		value := letter(r.tokens[i].text)
		value.Parameters = []kind.Parameter{}
		return 3, []token{r.tokens[i].settled(value)}
	})
}

// pollGroups is about ( ) and the suffixes * + ?.
func (s *grammarFile) pollGroups(groups []pair, lone []token, brackets []pair) (p poll) {
	if len(lone) > 0 {
		vote(&p.terminal, lone[0])
	}
	for _, group := range groups {
		after := group.close + 1
		switch {
		case group.hasBar:
			vote(&p.operator, group.opener())
		case group.isEmptySignature() && !s.tight:
		case group.token(after).is("*+?") && (group.hasSuffix() || !group.precedesOperand(after)):
			// Its suffix votes for it.
		default:
			vote(&p.terminal, group.opener())
		}
	}
	for r, i := range s.all() {
		if r.tokens[i].isBare("*+?") {
			s.pollSuffix(&p, r, i)
		}
	}
	// Where each character is a symbol, an operator is never sure, and other punctuation speaks against it.
	if s.tight && p.operator != nil && p.unsure == nil && !slices.ContainsFunc(groups, func(group pair) bool { return group.hasBar }) {
		p.operator, p.unsure = nil, p.operator
	}
	if s.tight && p.operator == nil && p.unsure != nil && len(brackets) > 0 {
		p.unsure = nil
	}
	return p
}

func (s *grammarFile) pollSuffix(p *poll, r *rule, i int) {
	t := r.tokens[i]
	before := r.token(i - 1)
	after := r.token(i + 1)
	switch {
	case r.touchesPunctuation(i) && !s.tight && t.is("?"):
		vote(&p.operator, t)
	case !r.followsOperand(i) || after.role == mark && !after.spaced && !after.is("()[]{},"):
		// As in "(+ | -)", "++" and "+=", it is a terminal in any case.
	case t.spaced && before.is(")") && !r.precedesOperand(i):
		vote(&p.unsure, t)
	case t.spaced:
		vote(&p.terminal, t)
	case after.spaced || !r.precedesOperand(i):
		switch {
		// Nobody means "R -> R*" or "S -> SS+" as a repetition.
		case r.token(i-2).is("|") && after.is("|") && isRepeatOf(before.text, r.left):
			vote(&p.terminal, t)
		case !s.tight || t.is("*") || before.is(")") || before.role == variable && r.token(i-2).is("|") && !s.hasOtherPunctuation():
			vote(&p.operator, t)
		}
	case before.role == variable, after.role == variable, s.tight && !t.is("*"):
		vote(&p.terminal, t)
	case !s.tight:
		vote(&p.unsure, t)
	}
}

func isRepeatOf(text, name string) bool {
	for len(text) > len(name) && text[:len(name)] == name {
		text = text[len(name):]
	}
	return text == name
}

func (s *grammarFile) hasOtherPunctuation() bool {
	return slices.ContainsFunc(s.masked, func(c byte) bool { return c == '/' || c == '!' || c == '&' || c == '^' || c == '.' }) ||
		s.any(func(r *rule, i int) bool { return r.tokens[i].isBare("-") })
}

// pollBrackets is about [ ] or about { }.
func (s *grammarFile) pollBrackets(family []pair, lone []token, hasBareGroups bool) (p poll) {
	if len(family) == 0 {
		return p
	}
	opener := family[0].opener().text
	// An author who spells out recursion or the empty word, or has a suffix for the same purpose, has no need of these.
	needless := s.any(func(r *rule, i int) bool {
		t := r.tokens[i]
		return t.role == variable && plainName(t.text) == r.left && r.token(i-1).is("|") != r.token(i+1).is("|") || isEmptyWord(t.text) ||
			t.role == operator && t.is(map[string]string{"[": "?", "{": "*+"}[opener])
	})
	for _, t := range lone {
		if t.is(map[string]string{"[": "[]", "{": "{}"}[opener]) {
			vote(&p.terminal, t)
		}
	}
	var doubtful *token
	for _, brackets := range family {
		inside, t := brackets.inside(), brackets.opener()
		standsApart := brackets.isTight() && t.spaced && !brackets.isChoice(brackets.open, brackets.close)
		switch {
		case len(inside) == 0, !t.spaced && brackets.token(brackets.open-1).role == word && !startsTail(inside) && !brackets.hasBar:
			vote(&p.terminal, t)
		case brackets.hasBar, startsTail(inside), standsApart && !needless && !hasBareGroups && !s.tight:
			vote(&p.operator, t)
		case s.tight, !standsApart && (needless || inside[len(inside)-1].is(";") || brackets.holdsOwnVariable()):
			vote(&doubtful, t)
		default:
			vote(&p.unsure, t)
		}
	}
	// Beside a sure operator, any other pair may still be two terminals.
	for _, other := range []*token{doubtful, p.unsure} {
		if other != nil && p.operator != nil && (other.spaced && s.text[other.end()] == ' ' || hasBareGroups && other == doubtful) {
			vote(&p.terminal, *other)
		}
	}
	return p
}

// startsTail recognises what goes on with a list or a statement, as in "{ + T }" and "[ else S ]".
func startsTail(inside []token) bool {
	if len(inside) < 2 {
		return false
	}
	first := inside[0]
	return (first.is(",;+-*/.&") || first.text == "else" || first.role == operator && first.is("(")) && inside[len(inside)-1].role != mark
}

// holdsOwnVariable recognises "S -> [ S ]", which as an operator would say nothing.
func (p pair) holdsOwnVariable() bool {
	return slices.ContainsFunc(p.inside(), func(t token) bool {
		return t.role == variable && plainName(t.text) == p.left
	}) && p.isChoice(p.open, p.close)
}
