package solve

import (
	"fmt"
	"strconv"

	"github.com/subtyping-machines/subc/internal/rows"
	"github.com/subtyping-machines/subc/ir"
)

// A tuple with a repeated item is the union of its lengths. So the target must allow each length that the source
// may have, and at each of them the items must fit one by one.

type row = rows.Row[*term]

// rowOf returns the items of a tuple, or of a class whose instances are tuples.
func (g *graph) rowOf(t *term) (items row, isTuple bool) {
	t = g.asTuple(t)
	if t == nil {
		return row{}, false
	}
	return rows.Of(g.program, t.symbol, t.arguments), true
}

// asTuple returns the tuple that the values of a type are, or nil.
func (g *graph) asTuple(t *term) *term {
	if g.program.IsTuple(t.symbol) {
		return t
	}
	tuples, hasTuples := g.roles[ir.OfTuples]
	if !hasTuples || !g.isNominal(t) || g.viewedAs(t, tuples) == nil {
		return nil
	}
	for _, class := range g.lineage(t) {
		if body := g.program.Classes[class.symbol].Body; body != nil {
			return g.of(body, class.arguments)
		}
	}
	return g.viewedAs(t, tuples)
}

// expandTuple compares any type with a tuple.
func (g *graph) expandTuple(of *goal) {
	switch tuple := g.asTuple(of.sub); {
	case tuple == nil:
		g.failUnlessUnknown(of, noRuleLeads)
	case tuple != of.sub:
		g.expandTupleClass(of, tuple)
	case of.sub.is(ir.TupleForm) && of.super.is(ir.TupleForm):
		g.expandParts(of)
	default:
		g.expandRows(of)
	}
}

// expandTupleClass compares the tuple that the instances of a class are.
func (g *graph) expandTupleClass(of *goal, tuple *term) {
	if items, _ := g.rowOf(tuple); items.IsUnbounded && g.mayBeAnyOrEmpty(items.Repeated) {
		of.leaveOpen("it is not settled which lengths a class of tuples of Any can have")
		return
	}
	of.rule = Super
	g.need(of, g.below(tuple, of.super))
}

func (g *graph) expandRows(of *goal) {
	source, _ := g.rowOf(of.sub)
	target, _ := g.rowOf(of.super)
	longest := source.LongestAgainst(target)
	atEveryLength := func(of *goal) { g.expandLengths(of, source, target, source.Least(), longest) }
	switch {
	case !source.IsUnbounded || !g.mayBeAnyOrEmpty(source.Repeated):
		atEveryLength(of)
	case source.Repeated.symbol == ir.Dynamic:
		g.expandSomeLength(of, source, target, longest)
	default:
		g.choose(of, g.by(atEveryLength, of), g.undecided("it is not settled which lengths this tuple can have"))
	}
}

// expandSomeLength lets a source whose repeated item is Dynamic take whatever length helps.
func (g *graph) expandSomeLength(of *goal, source, target row, longest int) {
	var ways []*goal
	for length := source.Least(); length <= longest; length++ {
		if target.Allows(length) {
			ways = append(ways, g.by(func(of *goal) { g.expandLengths(of, source, target, length, length) }, of))
		}
	}
	if len(ways) == 0 {
		of.fail(lengthFault(source.Least(), source, target))
		return
	}
	g.choose(of, ways...)
}

// expandLengths compares the items at each length in a range.
func (g *graph) expandLengths(of *goal, source, target row, shortest, longest int) {
	for length := shortest; length <= longest; length++ {
		if !target.Allows(length) {
			of.fail(lengthFault(length, source, target))
			return
		}
	}
	of.rule = Parts
	paired := map[[2]*term]bool{}
	for length := shortest; length <= longest; length++ {
		for place := range length {
			pair := [2]*term{source.Item(place, length), target.Item(place, length)}
			if !paired[pair] {
				paired[pair] = true
				g.needPart(of, fmt.Sprintf("item %d of %d", place+1, length), g.below(pair[0], pair[1]))
			}
		}
	}
}

func lengthFault(length int, source, target row) string {
	has := "has"
	if source.IsUnbounded {
		has = "may have"
	}
	needs := strconv.Itoa(target.Least())
	if target.IsUnbounded {
		needs = "at least " + needs
	}
	return fmt.Sprintf("the source %s the length %d, but the target's is %s", has, length, needs)
}
