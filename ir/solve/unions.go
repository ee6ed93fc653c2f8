package solve

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A sortedUnion has its items by their class, so that two long unions are compared in linear time.
type sortedUnion struct {
	has     map[*term]bool
	byClass map[ir.Symbol][]*term
	// others holds the items that are no class.
	others []*term
}

func (g *graph) sorted(union *term) *sortedUnion {
	if g.unions[union] != nil {
		return g.unions[union]
	}
	sorted := &sortedUnion{has: map[*term]bool{}, byClass: map[ir.Symbol][]*term{}}
	for _, item := range union.arguments {
		sorted.has[item] = true
		if g.isNominal(item) {
			sorted.byClass[item.symbol] = append(sorted.byClass[item.symbol], item)
		} else {
			sorted.others = append(sorted.others, item)
		}
	}
	g.unions[union] = sorted
	return sorted
}

// candidates lists the items of a union that are worth comparing with a type, which is no union and no alias.
func (g *graph) candidates(sub, union *term) []*term {
	const short = 16
	if len(union.arguments) <= short {
		return union.arguments
	}
	sorted := g.sorted(union)
	switch {
	case sorted.has[sub]:
		return []*term{sub}
	case sub.is(ir.VariableForm), g.holdsBottom(sub), g.mayBeAnyClass(sub):
		return union.arguments
	case !g.isNominal(sub) && !g.program.Is(sub.symbol, ir.Protocol):
		return sorted.others
	}
	candidates := slices.Concat(sorted.others, sorted.byClass[sub.symbol])
	for _, ancestor := range g.ancestors[sub.symbol] {
		candidates = append(candidates, sorted.byClass[ancestor[0]]...)
	}
	return candidates
}

// mayBeAnyClass reports whether a type may be below a class that is none of its own ancestors.
func (g *graph) mayBeAnyClass(t *term) bool {
	_, hasRoles := g.roles[ir.OfEverything]
	return hasRoles && (!g.isNominal(t) || g.unknownAncestor(t) != "")
}
