package parsergen

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/notation"
)

// chooseStart finds that of an ANTLR grammar, which names none. It is the rule that no other uses,
// and of several the one that ends in EOF. If that leaves more than one, the user must choose.
func chooseStart(g *notation.Grammar) {
	tops := g.Unused()
	if len(tops) == 0 {
		return
	}
	if ending := slices.DeleteFunc(slices.Clone(tops), func(top notation.Rule) bool { return !endsInEOF(top.Right) }); len(ending) > 0 {
		tops = ending
	} else if first := g.Rules[0]; !g.Leads(tops, first.Left) {
		// A start that recurs through other rules is used, and the unused ones may be left over.
		tops = slices.Insert(tops, 0, first)
	}
	if len(tops) > 1 {
		g.Rivals = tops
		return
	}
	g.Start, g.StartAt = tops[0].Left, tops[0].At
}

// endsInEOF reports whether each choice does so itself, and not by way of another rule.
func endsInEOF(e notation.Expr) bool {
	switch e.Op {
	case notation.Letter:
		return e.Text == endOfInput
	case notation.Sequence:
		return len(e.Items) > 0 && endsInEOF(e.Items[len(e.Items)-1])
	case notation.Choice:
		return !slices.ContainsFunc(e.Items, func(choice notation.Expr) bool { return !endsInEOF(choice) })
	case notation.Option, notation.Star, notation.Plus, notation.Times:
	case notation.Variable, notation.Class, notation.Except, notation.Unreadable:
	}
	return false
}
