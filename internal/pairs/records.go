package pairs

import "github.com/subtyping-machines/subc/ir"

// names lists those of parameters, fields and keys.
var names = []string{"a", "b", "c", "d"}

func (g *generator) records(depth int) pair {
	return g.twins(ir.Record, ir.Record, depth, func(sub, super *ir.Class) {
		count := pick(g, 0, 1, 1, 1, 2, 2)
		for _, name := range names[:count] {
			has, want := g.keys(ir.Key{Name: name, Optional: g.oneIn(2), ReadOnly: g.oneIn(2)}, depth)
			depth = 0
			// One side may leave a key to its rest.
			if !g.oneIn(6) {
				super.Keys = append(super.Keys, want)
			}
			if !g.oneIn(10) {
				sub.Keys = append(sub.Keys, has)
			}
		}
		has, want := g.rests()
		sub.Keys = append(sub.Keys, has)
		super.Keys = append(super.Keys, want)
	})
}

// keys gives a key of the target its type, and returns it after one of the source.
func (g *generator) keys(want ir.Key, depth int) (has, wanted ir.Key) {
	p := g.within(want.Use(), depth)
	want.Type = p.super
	has = want
	has.Type = p.sub
	if want.ReadOnly {
		has.ReadOnly = g.oneIn(2)
		has.Optional = want.Optional && g.oneIn(2)
	}
	if g.slip() {
		has.ReadOnly = has.ReadOnly != g.oneIn(2)
		has.Optional = has.Optional != g.oneIn(2)
	}
	has.Optional = has.Optional || has.IsRest
	return has, want
}

func (g *generator) rests() (has, want ir.Key) {
	if !g.hasRests {
		has = pick(g, ir.OpenRest(), ir.OpenRest(), ir.ClosedRest())
		return has, pick(g, ir.OpenRest(), ir.OpenRest(), has, has, ir.ClosedRest())
	}
	has, want = g.keys(ir.Key{Optional: true, IsRest: true, ReadOnly: g.oneIn(2)}, 0)
	switch g.random.IntN(6) {
	case 0:
		return ir.ClosedRest(), ir.ClosedRest()
	case 1:
		return ir.ClosedRest(), pick(g, want, ir.OpenRest())
	case 2:
		return pick(g, has, ir.OpenRest()), pick(g, ir.OpenRest(), ir.ClosedRest())
	default:
		return has, want
	}
}

// recordAsMapping sets a TypedDict against a Mapping or a dict.
func (g *generator) recordAsMapping(depth int) pair {
	outer := g.scope
	g.scope = scope{}
	class := pick(g, "Mapping", "Mapping", "dict")
	rest, every := g.keys(ir.Key{Optional: true, IsRest: true, ReadOnly: class == "Mapping"}, depth)
	g.scope = outer
	record := ir.Class{Kind: ir.Record, Nullary: true}
	for _, name := range names[:g.random.IntN(3)] {
		key := ir.Key{Name: name, Type: rest.Type, Optional: class == "dict" || g.oneIn(2), ReadOnly: rest.ReadOnly}
		if g.slip() {
			key.Optional = !key.Optional
			key.Type = pick(g, key.Type, g.named("C"))
		}
		record.Keys = append(record.Keys, key)
	}
	if !g.hasRests || g.oneIn(4) {
		rest = pick(g, ir.ClosedRest(), ir.OpenRest())
	}
	record.Keys = append(record.Keys, rest)
	if rest.IsOpenRest() && g.oneIn(2) {
		every.Type = ir.Type{ir.Top}
	}
	return pair{ir.Type{g.add("D", record)}, g.classes[class].Of(g.named("str"), every.Type)}
}
