package lr

import "github.com/subtyping-machines/subc/ir/automata/internal/grammar"

// A Clash is a rule that a parser could reduce where it could also shift a letter.
type Clash struct{ Rule, Letter int }

// Clashes lists those of yacc's parser for a grammar, unless that is too large to build.
func Clashes(g *grammar.Grammar) (clashes []Clash, complete bool) {
	a := newAutomaton(g)
	if !a.build(true) {
		return nil, false
	}
	for _, s := range a.states {
		for _, it := range s.closure.items() {
			for letter := 0; letter < a.end() && len(a.rest(it)) == 0; letter++ {
				if _, shifts := s.next[^letter]; shifts && s.closure[it].Bit(letter) == 1 {
					clashes = append(clashes, Clash{it.rule, letter})
				}
			}
		}
	}
	return clashes, true
}
