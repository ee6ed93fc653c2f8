package nesting

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// A role is what a letter can be, if each rule is to be balanced.
type role struct {
	cannotOpen, cannotClose bool
	// opens says that it has opened a recursion. It then opens a box wherever it stands, or the depth after it would be in doubt.
	opens bool
}

type roles []role

// roles goes by this: of the letters of a rule that may be brackets, the first closes nothing and the last opens nothing.
func (g *boxed) roles() roles {
	all := make(roles, g.letters)
	for changed := true; changed; {
		before := slices.Clone(all)
		for _, rule := range g.Rules {
			open := slices.DeleteFunc(slices.Clone(rule.Right), func(symbol int) bool {
				return symbol >= 0 || all[^symbol].cannotOpen && all[^symbol].cannotClose
			})
			if len(open) > 0 {
				all[^open[0]].cannotClose = true
				all[^open[len(open)-1]].cannotOpen = true
			}
		}
		for i := 0; i < len(g.Rules) && slices.Equal(all, before); i++ {
			all.balance(g.Rules[i].Right)
		}
		changed = !slices.Equal(all, before)
	}
	return all
}

// balance makes brackets of a rule's letters that have no role yet, if it lacks just so many.
func (all roles) balance(symbols []int) {
	surplus, undecided := 0, []int(nil)
	for _, symbol := range symbols {
		if symbol < 0 {
			surplus += map[role]int{{cannotClose: true}: 1, {cannotOpen: true}: -1}[all[^symbol]]
			if all[^symbol] == (role{}) {
				undecided = append(undecided, ^symbol)
			}
		}
	}
	for i := 0; i < len(undecided) && len(undecided) == max(surplus, -surplus); i++ {
		all[undecided[i]] = role{cannotOpen: surplus > 0, cannotClose: surplus < 0}
	}
}

// cut boxes each innermost pair of brackets around a recursion, and then every pair with such an opening.
func (all roles) cut(g *boxed, set variables) (changed bool) {
	for _, wanted := range []func(grammar.Rule, int, int) bool{
		func(rule grammar.Rule, from, to int) bool { return set[rule.Left] && set.in(rule.Right[from:to]) },
		func(rule grammar.Rule, from, _ int) bool { return all[^rule.Right[from-1]].opens },
	} {
		for r := 0; r < len(g.Rules); r++ {
			var openings []int
			for at := 0; at < len(g.Rules[r].Right); at++ {
				switch right := g.Rules[r].Right; {
				case right[at] >= 0 || g.isBox(right[at]) || all[^right[at]].cannotOpen == all[^right[at]].cannotClose:
				case all[^right[at]].cannotClose && (at+1 == len(right) || !g.isBox(right[at+1])):
					openings = append(openings, at)
				case all[^right[at]].cannotOpen && len(openings) > 0:
					from := openings[len(openings)-1] + 1
					openings = openings[:len(openings)-1]
					if wanted(g.Rules[r], from, at+1) {
						g.cut(r, from, at+1)
						all[^right[from-1]].opens = true
						at = from
						changed = true
					}
				}
			}
		}
	}
	return changed
}
