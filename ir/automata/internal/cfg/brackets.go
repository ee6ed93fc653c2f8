package cfg

import (
	"strings"

	"github.com/subtyping-machines/subc/ir/source"
)

// A pair is an opening bracket and its closing one, by their indexes in a rule.
type pair struct {
	*rule
	open, close int
	// hasBar says that it holds choices of its own, so that as terminals the two would fall into different ones.
	hasBar bool
}

func (p pair) opener() token { return p.tokens[p.open] }

func (p pair) inside() []token { return p.tokens[p.open+1 : p.close] }

// isTight reports whether both brackets touch what they hold.
func (p pair) isTight() bool { return !p.tokens[p.open+1].spaced && !p.tokens[p.close].spaced }

// hasSuffix reports whether a *, + or ? touches it.
func (p pair) hasSuffix() bool {
	next := p.token(p.close + 1)
	return next.is("*+?") && !next.spaced
}

func (p pair) makeOperators() {
	p.tokens[p.open].role = operator
	p.tokens[p.close].role = operator
}

// pairs matches the bare brackets of some kinds, and also returns those without a partner.
// Two that are each a whole choice, as in "Bracket -> ( | )", have none.
func (s *grammarFile) pairs(openers string) (pairs []pair, lone []token) {
	const allOpeners, allClosers = "([{", ")]}"
	for _, r := range s.rules {
		var open []pair
		for i, t := range r.tokens {
			top := len(open) - 1
			switch kind := strings.Index(allClosers, t.text); {
			case t.isBare(openers):
				open = append(open, pair{rule: r, open: i})
			case t.is("|") && top >= 0:
				open[top].hasBar = true
			case !t.isBare(allClosers) || !strings.Contains(openers, allOpeners[kind:kind+1]):
			case top < 0 || open[top].opener().text != allOpeners[kind:kind+1]:
				lone = append(lone, t)
			case r.token(open[top].open+1).is("|") && r.token(i-1).is("|"):
				lone = append(lone, open[top].opener())
				open = open[:top]
			default:
				open[top].close = i
				pairs = append(pairs, open[top])
				open = open[:top]
			}
		}
		for _, p := range open {
			lone = append(lone, p.opener())
		}
	}
	return pairs, lone
}

// followsOperand reports whether a suffix at an index would have something to apply to.
func (r *rule) followsOperand(i int) bool {
	before := r.token(i - 1)
	isSymbol := before.role == word || before.role == variable || before.role == atom
	return isSymbol || before.is(")]}") || before.role == operator && before.is("*+?")
}

// touchesPunctuation is followsOperand for a bare terminal such as the comma of ",?".
func (r *rule) touchesPunctuation(i int) bool {
	before := r.token(i - 1)
	return !r.tokens[i].spaced && before.role == mark && !before.is("([{*+?") && (r.token(i+1).spaced || r.token(i+1).is("|)"))
}

// precedesOperand reports whether a symbol or a bracket comes after an index.
func (r *rule) precedesOperand(i int) bool {
	after := r.token(i + 1)
	return after.role == word || after.role == variable || after.role == atom || after.is("([{")
}

// makeSuffixes makes an operator of each *, + and ? that has an operand.
func (s *grammarFile) makeSuffixes() {
	for r, i := range s.all() {
		if r.tokens[i].isBare("*+?") && (r.followsOperand(i) || r.touchesPunctuation(i)) {
			r.tokens[i].role = operator
		}
	}
}

// meanings says what each mark does as an operator.
var meanings = map[string]string{
	"(": "group", "[": "make what it holds optional", "{": "repeat what it holds", ",": "join two symbols",
	"*": "repeat what stands before it", "+": "repeat what stands before it", "?": "make what stands before it optional",
}

// doubt reports a mark that may be an operator or a terminal.
func (s *grammarFile) doubt(t token) {
	s.ErrorAt(t.at, `%s may %s, or be a terminal; --format ebnf says the first, and %s or quotes, "%[1]s", the second`,
		t.text, meanings[t.text], s.terminalsFlag())
}

// checkNesting comes before the steps that look into each pair, which would take quadratic time.
func (s *grammarFile) checkNesting() {
	type nest struct {
		pair
		levels int
	}
	// Pairs come in the order in which they close, so those inside one are on top of the stack.
	var closed []nest
	pairs, _ := s.pairs("([{")
	for _, p := range pairs {
		levels := 1
		for len(closed) > 0 && closed[len(closed)-1].opener().at > p.opener().at {
			levels = max(levels, closed[len(closed)-1].levels+1)
			closed = closed[:len(closed)-1]
		}
		if levels > source.MaxNesting {
			s.ErrorAt(p.opener().at, "brackets pass the limit of %d levels", source.MaxNesting)
			return
		}
		closed = append(closed, nest{p, levels})
	}
}
