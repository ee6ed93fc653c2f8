package lr

import (
	"math/big"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// A Clash is a rule that a parser could reduce before a letter, where it could also do something else.
type Clash struct {
	Rule, Letter int
	// Shifts says that it could shift the letter. If not, it could reduce another rule, and Letter may be the end of the word.
	Shifts bool
}

// Clashes lists those of yacc's parser for a grammar, unless that is too large to build.
func Clashes(g *grammar.Grammar) (clashes []Clash, complete bool) {
	a := newAutomaton(g)
	if !a.build(true) {
		return nil, false
	}
	for _, s := range a.states {
		reducing := new(big.Int)
		// Going backwards, the rule that accepts comes first, and so is never the one that is named.
		for _, it := range slices.Backward(s.closure.items()) {
			if len(a.rest(it)) > 0 {
				continue
			}
			for letter := range a.end() + 1 {
				if s.closure[it].Bit(letter) == 0 {
					continue
				}
				if _, shifts := s.next[^letter]; shifts || reducing.Bit(letter) == 1 {
					clashes = append(clashes, Clash{it.rule, letter, shifts})
				}
			}
			reducing.Or(reducing, s.closure[it])
		}
	}
	return clashes, true
}
