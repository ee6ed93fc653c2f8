package solve

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// This file has the rules for a language's own types: promotions, enums, metatypes, and tuples and functions as objects.

func (g *graph) hasRole(t *term, role ir.Role) bool {
	return t.symbol >= 0 && g.program.Classes[t.symbol].Role == role
}

// expandPromotion asks that the class itself fits. Whether those that only pass for it must fit too is left open.
func (g *graph) expandPromotion(of *goal) {
	of.rule = Unfold
	union := g.unfolded(of.sub)
	if !union.is(ir.UnionForm) {
		g.need(of, g.below(union, of.super))
		return
	}
	g.need(of, g.below(union.arguments[0], of.super))
	for _, promoted := range union.arguments[1:] {
		fits := g.below(promoted, of.super)
		reason := "Python's specification does not say whether what passes for " + g.notation.NameOf(of.sub.symbol) + " must fit too"
		g.need(of, g.orOpen(fits, reason))
	}
}

// casesOf lists the types of which a class is the union, if it is one.
func (g *graph) casesOf(t *term) (cases []*term) {
	if t.symbol >= 0 {
		for _, one := range g.program.Classes[t.symbol].Cases {
			cases = append(cases, g.of(one, nil))
		}
	}
	return cases
}

func (g *graph) expandCases(of *goal) {
	of.rule = EachItem
	for _, one := range g.casesOf(of.sub) {
		g.need(of, g.below(one, of.super))
	}
}

func (g *graph) metatypeOf(t *term) *term { return g.apply(ir.MetatypeForm.With(1), []*term{t}) }

// splits reports whether a type is the metatype of an alias or a union.
func (g *graph) splits(t *term) bool {
	return t.is(ir.MetatypeForm) && (t.arguments[0].is(ir.UnionForm) || g.program.Is(t.arguments[0].symbol, ir.Alias))
}

// split returns the metatypes of which such a one is the union.
func (g *graph) split(metatype *term) (items []*term) {
	inner := metatype.arguments[0]
	if !inner.is(ir.UnionForm) {
		return []*term{g.metatypeOf(g.unfolded(inner))}
	}
	for _, item := range inner.arguments {
		items = append(items, g.metatypeOf(item))
	}
	return items
}

func (g *graph) expandSplit(of *goal) {
	of.rule = EachItem
	if inner := of.sub.arguments[0]; !inner.is(ir.UnionForm) {
		of.rule = Unfold
		of.mayRecur = g.recursive[inner.symbol] != 0
	}
	for _, item := range g.split(of.sub) {
		g.need(of, g.below(item, of.super))
	}
}

// expandMetatypes compares the instances, unless it is unclear which classes are the values of the subtype.
func (g *graph) expandMetatypes(of *goal) {
	switch inner := of.sub.arguments[0]; {
	case g.program.Is(inner.symbol, ir.Protocol):
		of.leaveOpen("only concrete classes are values of type[P] for a protocol P, and subc does not model which those are")
	case g.isFunction(inner), g.program.Is(inner.symbol, ir.Literal), g.program.Is(inner.symbol, ir.Record):
		of.leaveOpen("Python's specification gives type[] of a callable, a literal or a TypedDict no meaning")
	default:
		g.expandParts(of)
	}
}

// asInstance returns the class type whose members and ancestors a type has, or nil if the table has none.
func (g *graph) asInstance(t *term) *term {
	tuples, hasTuples := g.roles[ir.OfTuples]
	functions, hasFunctions := g.roles[ir.OfFunctions]
	switch {
	case (t.is(ir.TupleForm) || g.program.Is(t.symbol, ir.Variadic)) && hasTuples:
		return g.apply(tuples, []*term{g.unionOf(t.arguments)})
	case g.program.Is(t.symbol, ir.Record):
		return g.asMapping(t)
	case g.isFunction(t) && hasFunctions:
		return g.apply(functions, nil)
	case t.is(ir.ClassForm) && !g.isFunction(t):
		return t
	default:
		return nil
	}
}

func (g *graph) unionOf(items []*term) *term {
	switch len(items) {
	case 0:
		return g.apply(ir.Bottom, nil)
	case 1:
		return items[0]
	default:
		return g.apply(ir.UnionForm.With(len(items)), items)
	}
}

// orOfItsLetters adds a doubt to a goal that compares a literal with a container of literals.
// The string "ab" may or may not count as a sequence of "a" and "b".
func (g *graph) orOfItsLetters(of, compared *goal) *goal {
	holdsLiteral := func(argument *term) bool {
		return slices.ContainsFunc(g.inspect().items(argument), func(item *term) bool { return g.program.Is(item.symbol, ir.Literal) })
	}
	if !g.program.Is(of.sub.symbol, ir.Literal) || !slices.ContainsFunc(of.super.arguments, holdsLiteral) {
		return compared
	}
	return g.either(of.claim, compared, g.undecided("Python's specification does not say whether a literal is a sequence of its letters"))
}
