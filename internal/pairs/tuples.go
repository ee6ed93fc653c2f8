package pairs

import (
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// tupleOf returns one whose item at a place is repeated, unless that is negative.
func (g *generator) tupleOf(items []ir.Type, repeated int) ir.Type {
	return edit.Tuple(g.Program, len(items), repeated).Of(items...)
}

// variadic starts from a target with a repeated item, which the source spells out a few times, and may go on repeating.
func (g *generator) variadic(depth int) pair {
	items := g.several(1+g.random.IntN(3), ir.Forwards, depth)
	repeated := g.random.IntN(len(items))
	for place := range items {
		if g.oneIn(3) {
			items[place] = items[repeated]
		}
	}
	subs, supers := sides(items)
	copies := slices.Repeat(subs[repeated:repeated+1], g.random.IntN(3))
	own := -1
	if len(copies) > 0 && !g.oneIn(3) {
		own = repeated + g.random.IntN(len(copies))
	}
	subs = slices.Concat(subs[:repeated], copies, subs[repeated+1:])
	if own >= 0 && g.has(ir.Dynamics) && g.oneIn(6) {
		subs[own] = ir.Type{ir.Dynamic}
		repeated = pick(g, repeated, -1)
	}
	if len(subs) > 0 && g.slip() {
		own = g.random.IntN(len(subs))
		repeated = pick(g, repeated, repeated, -1)
	}
	return pair{g.tupleOf(subs, own), g.tupleOf(supers, repeated)}
}

// namedTuple sets one against a tuple, a sequence, or a protocol that asks for its first field.
func (g *generator) namedTuple(depth int) pair {
	outer := g.scope
	g.scope = scope{}
	subs, supers := sides(g.several(1+g.random.IntN(3), ir.Forwards, depth))
	g.scope = outer
	class := ir.Class{Kind: ir.Nominal, Nullary: true, Body: ir.TupleForm.Of(subs...)}
	class.Bases = []ir.Type{g.classes["tuple"].Of(g.unionOf(subs...))}
	for place, item := range subs {
		class.Members = append(class.Members, ir.Member{Name: names[place], Access: ir.ReadOnly, Type: item})
	}
	named := ir.Type{g.add("N", class)}
	whole := func() pair { return pair{named, ir.TupleForm.Of(supers...)} }
	return g.choose(whole,
		choice{true, 2, whole},
		choice{true, 2, func() pair { return pair{named, g.tupleOf(supers, g.random.IntN(len(supers)))} }},
		choice{g.has(ir.Builtins), 1, func() pair { return pair{named, g.classes["Sequence"].Of(g.unionOf(supers...))} }},
		choice{g.has(ir.Protocols), 1, func() pair {
			field := ir.Member{Name: names[0], Access: pick(g, ir.ReadOnly, ir.ReadOnly, ir.Field), Type: supers[0]}
			return pair{named, ir.Type{g.add("P", ir.Class{Kind: ir.Protocol, Nullary: true, Members: []ir.Member{field}})}}
		}},
	)
}
