package parsergen

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

// endOfInput is the letter of EOF, until dropEnd. No file holds it.
const endOfInput = "\x00"

// dropEnd takes EOF for the empty word, which keeps the language unless a token can follow it.
func dropEnd(g *notation.Grammar) {
	ends := g.Holding(func(letter string) bool { return letter == endOfInput })
	goesOn := g.Holding(func(letter string) bool { return letter != endOfInput })
	var drop func(e notation.Expr, at int) (dropped notation.Expr, holdsEnd, holdsToken bool)
	drop = func(e notation.Expr, at int) (_ notation.Expr, holdsEnd, holdsToken bool) {
		if e.Op == notation.Letter && e.Text == endOfInput {
			return notation.Expr{}, true, false
		} else if len(e.Items) == 0 {
			return e, ends(e), goesOn(e)
		}
		followed := false
		e.Items = slices.Clone(e.Items)
		for i, item := range e.Items {
			var itemEnds, itemGoesOn bool
			e.Items[i], itemEnds, itemGoesOn = drop(item, at)
			followed = followed || e.Op == notation.Sequence && holdsEnd && itemGoesOn
			holdsEnd = holdsEnd || itemEnds
			holdsToken = holdsToken || itemGoesOn
		}
		if followed || (e.Op == notation.Star || e.Op == notation.Plus) && holdsEnd && holdsToken {
			e = notation.Refusal(at, "in this rule a token can follow EOF, so dropping EOF would add words; "+
				"put it only at the end of the start rule")
		}
		return e, holdsEnd, holdsToken
	}
	for i, rule := range g.Rules {
		g.Rules[i].Right, _, _ = drop(rule.Right, rule.At)
	}
}
