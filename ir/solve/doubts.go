package solve

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// doubt returns a goal that neither holds nor fails, since languages differ on it.
func (g *graph) doubt(question string) *goal { return g.undecided("languages differ on " + question) }

func (g *graph) undecided(reason string) *goal {
	return g.add(&goal{rule: Undecided, doubt: true, note: reason})
}

// An inspection looks into a type. Where that takes too long it errs towards doubt.
type inspection struct {
	*graph
	fuel int
	// path holds the tuples that are being looked into.
	path []*term
}

func (g *graph) inspect() *inspection { return &inspection{graph: g, fuel: 1 << 12} }

// items lists the distinct types that one is a union of, through aliases and bounds.
func (in *inspection) items(t *term) (items []*term) {
	met := map[*term]bool{}
	for open := []*term{t}; len(open) > 0 && in.fuel > 0; open = open[1:] {
		in.fuel--
		in.size++
		t = open[0]
		switch {
		case met[t]:
		case t.is(ir.UnionForm):
			open = append(open, t.arguments...)
		case t.is(ir.VariableForm):
			open = append(open, in.boundOf(t))
		case in.program.Is(t.symbol, ir.Alias):
			open = append(open, in.unfolded(t))
		default:
			items = append(items, t)
		}
		met[t] = true
	}
	return items
}

// holds reports whether a type is a tuple with a part whose items pass a test.
func (in *inspection) holds(t *term, test func(items []*term) bool) bool {
	if !t.is(ir.TupleForm) || slices.Contains(in.path, t) {
		return false
	}
	in.path = append(in.path, t)
	found := slices.ContainsFunc(t.arguments, func(part *term) bool { return test(in.items(part)) || in.fuel <= 0 })
	in.path = in.path[:len(in.path)-1]
	return found
}

func (in *inspection) allEmpty(items []*term) bool {
	return !slices.ContainsFunc(items, func(item *term) bool { return item.symbol != ir.Bottom && !in.holds(item, in.allEmpty) })
}

func (in *inspection) several(items []*term) bool {
	return len(items) > 1 || len(items) == 1 && in.holds(items[0], in.several)
}

func (g *graph) holdsBottom(t *term) bool {
	in := g.inspect()
	return g.hasBottom && in.holds(t, in.allEmpty)
}

// mayDistribute reports whether a tuple holds a union, and a union has several tuples of its length.
func (g *graph) mayDistribute(tuple, union *term) bool {
	in := g.inspect()
	if !in.holds(tuple, in.several) {
		return false
	}
	in = g.inspect()
	return len(slices.DeleteFunc(in.items(union), func(item *term) bool { return item.symbol != tuple.symbol })) > 1 || in.fuel <= 0
}
