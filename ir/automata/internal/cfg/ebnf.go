package cfg

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

// Where terminals have quotes, marks are operators. That is subc's own form, and with more operators ISO's, Wirth's and W3C's EBNF.

// isISO recognises the standard's layout, in which a grammar may have names alone for its terminals.
func (s *grammarFile) isISO() bool {
	return s.arrow == "=" && s.terminated && s.any(func(r *rule, i int) bool { return r.tokens[i].is(",") }) && !s.juxtaposes()
}

// juxtaposes reports whether two symbols stand side by side, with no comma between.
func (s *grammarFile) juxtaposes() bool {
	return s.any(func(r *rule, i int) bool {
		isGlued := r.tokens[i].role == word && r.token(i+1).role == word && !r.token(i+1).spaced
		return r.followsOperand(i+1) && r.precedesOperand(i) && !isGlued
	})
}

// quotesItsTerminals is false for a grammar that quotes a few, and leaves most punctuation bare.
func (s *grammarFile) quotesItsTerminals() bool {
	quoted, bare, literals := 0, 0, false
	for r, i := range s.all() {
		switch t := r.tokens[i]; {
		case t.isLiteral():
			literals = true
			if !strings.ContainsFunc(t.value.Text, inName) {
				quoted++
			}
		case t.isBare(";=<>") && !r.token(i-1).isBare("=<>"):
			bare++
		}
	}
	return s.hasParameters || literals && (bare == 0 || quoted > bare)
}

// isOwnForm is for the grammars in which any other punctuation is a terminal.
func (s *grammarFile) isOwnForm() bool { return (s.arrow == "->" || s.hasParameters) && !s.terminated }

// quotedTerminals holds what some quotes hold.
func (s *grammarFile) quotedTerminals() map[string]bool {
	quoted := map[string]bool{}
	for r, i := range s.all() {
		if r.tokens[i].isLiteral() {
			quoted[r.tokens[i].value.Text] = true
		}
	}
	return quoted
}

func (s *grammarFile) readAsEBNF() {
	quoted := s.quotedTerminals()
	s.dropEmptySignatures()
	s.findRanges()
	if hasBars := slices.Contains(s.masked, '|'); !s.isOwnForm() {
		s.rewrite(func(r *rule, i int) (int, []token) { return s.foreignAt(r, i, hasBars) })
	}
	s.findClasses()
	if !s.isOwnForm() || s.forced == EBNF {
		s.findISOOperators(quoted)
	}
	pairs, lone := s.pairs("([{")
	for _, t := range lone {
		s.ErrorAt(t.at, `this bracket %s; as a terminal it needs quotes: "%s"`,
			map[bool]string{true: "is not closed", false: "closes nothing"}[t.is("([{")], t.text)
	}
	for _, p := range pairs {
		p.makeOperators()
	}
	s.makeSuffixes()
	if s.forced != EBNF && !s.Failed() {
		s.doubtBrackets(pairs, quoted)
		s.doubtSuffixes(quoted)
	}
}

var (
	pattern  = regexp.MustCompile(`^/(?:\\.|[^/\s])(?:\\.|[^/\n])*/`)
	special  = regexp.MustCompile(`^\?[^?]*\?`)
	counted  = regexp.MustCompile(`^\{\s*\d+\s*(?:,\s*\d*\s*)?\}`)
	prefixed = regexp.MustCompile(`^(?:r|re|#|~r)["']`)
)

// foreignAt finds what EBNF's relatives add, and no grammar of letters can say.
func (s *grammarFile) foreignAt(r *rule, i int, hasBars bool) (int, []token) {
	t := r.tokens[i]
	rest, length, cause := s.text[t.at:r.to], 0, ""
	switch {
	case t.isBare("?") && (!r.followsOperand(i) || t.spaced && s.arrow == "=" && r.precedesOperand(i)) && special.Match(rest):
		length = len(special.Find(rest))
		cause = "a special sequence says in words what subc needs as a rule"
	case t.isBare("/") && pattern.Match(rest), t.role != atom && t.spaced && prefixed.Match(rest):
		length = max(len(pattern.Find(rest)), len(prefixed.Find(rest)))
		cause = "subc reads no regular expression inside a grammar; write a class such as [0-9]+"
	case t.isBare("{") && !t.spaced && counted.Match(rest):
		length = len(counted.Find(rest))
		cause = "subc reads no count in braces; write the repeats out"
	case t.isBare(".") && !t.spaced && r.token(i-1).role == word && r.token(i+1).role == word && !r.token(i+1).spaced,
		t.isBare("!&") && (r.token(i+1).isBare("=&") && !r.token(i+1).spaced || r.token(i-1).isBare("&")),
		t.isBare("/") && hasBars && t.spaced && r.token(i+1).spaced:
		// These are terminals: "a.b", "!=", "&&", and a slash where choices have bars.
	case t.isBare(`~!&/.^\`) && s.literals > 0, t.role == mark && t.text == "…":
		length = 1
		cause = t.text + " is an operator in some notations, and a terminal in others; " +
			"subc has no such operator, and a terminal needs quotes"
	case t.role == mark && s.literals > 0 && t.spaced && strings.HasPrefix(string(rest[:min(len(rest), 4)]), s.arrow) &&
		(s.arrow != "=" || s.terminated) && s.arrow != "->":
		length = len(s.arrow)
		cause = "this may start another rule or be a terminal; end the rule before it, or quote it"
	}
	taken := 0
	for r.token(i+taken).at < t.at+length {
		taken++
	}
	return taken, []token{refusal(t.at, "%s", cause)}
}

// findISOOperators finds the commas between symbols, "3 * x", "{x}-", and exceptions.
func (s *grammarFile) findISOOperators(quoted map[string]bool) {
	joins := s.forced == EBNF || s.terminated || !isStrong(s.arrow) || quoted[","] || !s.juxtaposes()
	s.rewrite(func(r *rule, i int) (int, []token) {
		t := r.tokens[i]
		count, err := strconv.Atoi(t.text)
		switch {
		case t.isBare(",") && (r.followsOperand(i) || r.token(i-1).is("*+?-")):
			if !joins {
				s.doubt(t)
			}
			t.role = operator
		case t.role == word && err == nil && r.token(i+1).is("*") && r.precedesOperand(i+1) && s.arrow == "=":
			t.role = operator
			t.text = "times"
			t.value.Count = count
			return 2, []token{t}
		case t.isBare("-") && r.token(i-1).is("}") && !r.precedesOperand(i):
			t.role, t.text = operator, "+"
		case t.isBare("-") && (r.followsOperand(i) || r.token(i-1).is("*+?")) && r.precedesOperand(i):
			t.role = operator
		}
		return 1, []token{t}
	})
}

// doubtBrackets looks for those that would be needless as operators, in a grammar that never quotes them.
func (s *grammarFile) doubtBrackets(pairs []pair, quoted map[string]bool) {
	hasSuffix := map[string]bool{}
	for r, i := range s.all() {
		if r.tokens[i].role == operator && !r.token(i-1).is("}") {
			hasSuffix[r.tokens[i].text] = true
		}
	}
	for _, p := range pairs {
		t, after := p.opener(), p.token(p.close+1)
		switch {
		case t.is("[") && len(p.inside()) == 1 && p.inside()[0].value.Op == notation.Class:
			s.ErrorAt(t.at, "these brackets may make the range optional, or only enclose it; "+
				"--format ebnf says the first, and dropping them the second")
		case t.is("{") && s.arrow == ":" && s.terminated:
			s.ErrorAt(t.at, "{ may repeat what it holds, or start an action; --format ebnf says the first, and --format yacc the second")
		case quoted[t.text] || p.hasBar || s.arrow == "=" || after.role == operator && after.is("*+?-") || p.token(p.open-1).is("-"):
		case t.is("(") && (s.isOwnForm() || len(p.inside()) < 2 || !p.isChoice(p.open, p.close) && !s.terminated),
			t.is("{") && hasSuffix["*"],
			t.is("[") && hasSuffix["?"],
			!t.is("(") && s.isOwnForm() && !p.isTight() && !startsTail(p.inside()) && !p.startsQuoted():
			s.doubt(t)
		}
	}
}

func (p pair) startsQuoted() bool { return len(p.inside()) > 0 && p.inside()[0].isLiteral() }

// doubtSuffixes looks for those that stand as in "E + T".
func (s *grammarFile) doubtSuffixes(quoted map[string]bool) {
	for r, i := range s.all() {
		t := r.tokens[i]
		before := r.token(i - 1)
		after := r.token(i + 1)
		isName := func(t token) bool { return t.role == variable || t.role == word }
		switch {
		case t.isBare("*+?") && !r.isChoice(i, i):
			s.ErrorAt(t.at, `%s has nothing before it to apply to; as a terminal it needs quotes: "%[1]s"`, t.text)
		case t.role == operator && t.is("*+?") && !quoted[t.text] && t.spaced == after.spaced &&
			(isName(before) && (isName(after) || t.spaced && after.isLiteral()) ||
				t.spaced && before.isLiteral() && isName(after) && s.isOwnForm()):
			s.doubt(t)
		}
	}
}
