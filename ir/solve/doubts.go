package solve

import (
	"cmp"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// doubt returns a goal that neither holds nor fails, since languages differ on it.
func (g *graph) doubt(question string) *goal { return g.undecided("languages differ on " + question) }

func (g *graph) undecided(reason string) *goal {
	return g.add(&goal{rule: Undecided, doubt: true, note: reason})
}

// leaveOpen makes a goal one that neither holds nor fails.
func (of *goal) leaveOpen(reason string) {
	of.rule = Undecided
	of.doubt = true
	of.note = reason
}

// unknownAncestor returns the doubt of an opaque type from which a class inherits, or "".
func (g *graph) unknownAncestor(t *term) string {
	if t.symbol < 0 || !g.program.Classes[t.symbol].AsWritten {
		return ""
	}
	for _, ancestor := range g.ancestors[t.symbol] {
		if g.program.Is(ancestor[0], ir.Opaque) {
			return g.program.Classes[ancestor[0]].Doubt
		}
	}
	return ""
}

// failUnlessUnknown fails a goal, unless an unknown ancestor could make it hold.
// One of the supertype could make that a protocol, or a class of classes.
func (g *graph) failUnlessUnknown(of *goal, why string) {
	doubt := cmp.Or(g.unknownAncestor(of.sub), g.unknownAncestor(of.super))
	if doubt != "" {
		of.leaveOpen(doubt)
	} else {
		of.fail(why)
	}
}

func (g *graph) uncertaintyOf(t *term, place int) (ir.Uncertainty, bool) {
	if t.symbol >= 0 {
		for _, uncertainty := range g.program.Classes[t.symbol].Uncertain {
			if uncertainty.Place == place {
				return uncertainty, true
			}
		}
	}
	return ir.Uncertainty{}, false
}

// underAnyOf compares two arguments. That holds if it does under each of the possible variances, and fails if under none.
func (g *graph) underAnyOf(uncertainty ir.Uncertainty, sub, super *term) *goal {
	var ways []*goal
	for _, variance := range uncertainty.Variances {
		ways = append(ways, g.within(variance.Use(), sub, super))
	}
	shown := claim{sub: sub, super: super}
	return g.all(shown, g.either(shown, ways...), g.either(shown, g.all(shown, ways...), g.undecided(uncertainty.Reason)))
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
		case len(in.casesOf(t)) > 0:
			open = append(open, in.casesOf(t)...)
		case in.splits(t):
			open = append(open, in.split(t)...)
		default:
			items = append(items, t)
		}
		met[t] = true
	}
	return items
}

// holds reports whether a type is a tuple with a part whose items pass a test.
func (in *inspection) holds(t *term, test func(items []*term) bool) bool {
	row, isTuple := in.rowOf(t)
	if !isTuple || slices.Contains(in.path, t) {
		return false
	}
	in.path = append(in.path, t)
	found := slices.ContainsFunc(slices.Concat(row.Before, row.After), func(part *term) bool { return test(in.items(part)) || in.fuel <= 0 })
	in.path = in.path[:len(in.path)-1]
	return found
}

func (in *inspection) allEmpty(items []*term) bool {
	return !slices.ContainsFunc(items, func(item *term) bool { return item.symbol != ir.Bottom && !in.holds(item, in.allEmpty) })
}

func (in *inspection) several(items []*term) bool {
	if len(items) != 1 {
		return len(items) > 1
	}
	row, _ := in.rowOf(items[0])
	return in.program.Is(items[0].symbol, ir.Opaque) || row.IsUnbounded || in.holds(items[0], in.several)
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
	own, _ := g.rowOf(tuple)
	in = g.inspect()
	rivals := slices.DeleteFunc(in.tuplesIn(union), func(other row) bool { return !own.IsUnbounded && !other.Allows(own.Least()) })
	return len(rivals) > 1 || in.fuel <= 0
}

// maySplitByLength reports whether a tuple has many lengths, and several tuples of a union could share them.
// They cannot if none has many lengths, or if all repeat their item in the same place as the tuple does.
func (g *graph) maySplitByLength(tuple, union *term) bool {
	own, _ := g.rowOf(tuple)
	if !own.IsUnbounded {
		return false
	}
	hasMany := func(other row) bool { return other.IsUnbounded }
	differs := func(other row) bool {
		return !hasMany(other) || len(other.Before) != len(own.Before) || len(other.After) != len(own.After)
	}
	in := g.inspect()
	rows := in.tuplesIn(union)
	return len(rows) > 1 && slices.ContainsFunc(rows, hasMany) && slices.ContainsFunc(rows, differs) || in.fuel <= 0
}

// tuplesIn lists the tuples among the items of a union.
func (in *inspection) tuplesIn(union *term) (rows []row) {
	for _, item := range in.items(union) {
		if in.program.IsTuple(item.symbol) {
			row, _ := in.rowOf(item)
			rows = append(rows, row)
		}
	}
	return rows
}

// mayBeAnyOrEmpty reports whether a type may be just Dynamic, or may have no values.
func (g *graph) mayBeAnyOrEmpty(t *term) bool {
	hasValues := func(item *term) bool {
		return item.symbol != ir.Dynamic && item.symbol != ir.Bottom && !g.program.Is(item.symbol, ir.Opaque) && !g.holdsBottom(item)
	}
	return !slices.ContainsFunc(g.inspect().items(t), hasValues)
}
