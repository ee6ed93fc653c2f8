package pairs

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// This file has the forms that a .sub file has too, and the built-in containers.

func (g *generator) generic(depth int) pair {
	class := g.classes[pick(g, "Source", "Sink", "Cell")]
	return g.within(g.Classes[class].Variance.Use(), depth).under(class, class)
}

// unionOf flattens those among its items, and has each once.
func (g *generator) unionOf(items ...ir.Type) ir.Type {
	var flat []ir.Type
	for _, item := range items {
		parts := []ir.Type{item}
		if item[0].Form() == ir.UnionForm {
			parts = g.Arguments(item)
		}
		for _, part := range parts {
			if !slices.ContainsFunc(flat, func(other ir.Type) bool { return slices.Equal(other, part) }) {
				flat = append(flat, part)
			}
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return ir.UnionForm.Of(flat...)
}

func (g *generator) union(depth int) pair {
	first := g.pair(depth)
	second := g.pair(depth)
	target := g.unionOf(second.super, first.super)
	if g.oneIn(2) {
		return pair{first.sub, target}
	}
	return pair{g.unionOf(first.sub, second.sub), target}
}

// several returns so many pairs, of which only one is deep.
func (g *generator) several(count int, use ir.Use, depth int) []pair {
	pairs := make([]pair, count)
	deep := g.random.IntN(max(count, 1))
	for place := range pairs {
		if place == deep {
			pairs[place] = g.within(use, depth)
		} else {
			pairs[place] = g.within(use, 0)
		}
	}
	return pairs
}

func (g *generator) fixedTuple(depth int) pair {
	subs, supers := sides(g.several(1+g.random.IntN(3), ir.Forwards, depth))
	return pair{ir.TupleForm.Of(subs...), ir.TupleForm.Of(supers...)}
}

func (g *generator) callable(depth int) pair {
	subs, supers := sides(append(g.several(g.random.IntN(3), ir.Backwards, depth), g.pair(depth)))
	return pair{ir.FunctionForm.Of(subs...), ir.FunctionForm.Of(supers...)}
}

// alias names both sides. Now and then they recur under a class.
func (g *generator) alias(depth int) pair {
	// The twins get the next two symbols.
	next := ir.Symbol(len(g.Classes))
	return g.twins(ir.Alias, ir.Alias, depth, func(sub, super *ir.Class) {
		// A type that is being declared could otherwise lead back to itself through nothing but aliases.
		g.recurring = nil
		body := g.pair(depth)
		if g.has(ir.Unions) && g.oneIn(3) {
			holder := g.classes["Source"]
			body.sub = g.unionOf(body.sub, ir.Type{holder, next})
			body.super = g.unionOf(body.super, ir.Type{holder, next + 1})
		}
		sub.Body = body.sub
		super.Body = body.super
	})
}

// attribute sets a class or a protocol with a field or a property against a protocol.
func (g *generator) attribute(depth int) pair {
	return g.twins(pick(g, ir.Nominal, ir.Protocol), ir.Protocol, depth, func(sub, super *ir.Class) {
		wanted := pick(g, ir.Field, ir.ReadOnly)
		has := pick(g, ir.Field, wanted)
		if g.slip() {
			has = ir.ReadOnly
		}
		p := g.within(wanted.Use(), depth)
		sub.Members = []ir.Member{{Name: "item", Access: has, Type: p.sub}}
		super.Members = []ir.Member{{Name: "item", Access: wanted, Type: p.super}}
	})
}

func (g *generator) container(depth int) pair {
	const related = "list<list list<Sequence list<MutableSequence list<Iterable Sequence<Collection Sequence<Sequence tuple<Sequence " +
		"tuple<tuple set<set frozenset<Iterable dict<dict dict<Mapping dict<MutableMapping Mapping<Mapping"
	subName, superName, _ := strings.Cut(pick(g, strings.Fields(related)...), "<")
	sub := g.classes[subName]
	super := g.classes[superName]
	last := g.Arity(super) - 1
	items := g.within(g.Classes[super].Parameter(last).Variance.Use(), depth)
	p := items.under(sub, super)
	if last > 0 {
		keys := g.within(ir.BothWays, 0)
		p = pair{sub.Of(keys.sub, items.sub), super.Of(keys.super, items.super)}
	}
	if g.slip() {
		return p.swapped()
	}
	return p
}
