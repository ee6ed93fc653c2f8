package generate

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// askRow compares two long lists that fit in every place, or in all but one. Among random
// trees a fault in a late place is rare, since another place has most often failed before it.
func (f *treeGenerator) askRow() {
	length := pick(f.random, []int{3, 4, 5, 5})
	widest := slices.MaxFunc(f.entries(isNominal), func(a, b ir.Symbol) int { return f.Arity(a) - f.Arity(b) })
	heads := append(f.forms(length), widest)
	if f.has(ir.Unions) {
		heads = append(heads, ir.UnionForm.With(length))
	}
	head := pick(f.random, heads)
	wrong := pick(f.random, []int{-1, f.Arity(head) - 1, f.random.IntN(f.Arity(head)), f.random.IntN(f.Arity(head))})
	f.slips = 0
	if head.Form() == ir.UnionForm {
		f.add(f.unionRow(length, wrong))
		return
	}
	subs := f.trees(f.Arity(head), 0)
	supers := make([]ir.Type, f.Arity(head))
	extreme := f.oneIn(5)
	for place := range subs {
		switch use := f.usage.Of(head, place); {
		case extreme:
			subs[place], supers[place] = f.extremes(use)
		case place == wrong:
			subs[place], supers[place] = f.wronglyOrdered(use)
		default:
			supers[place] = f.vary(subs[place], use)
		}
	}
	f.add(head.Of(subs...), head.Of(supers...))
}

// wronglyOrdered returns two of the plain classes, in the order that a use forbids.
func (f *treeGenerator) wronglyOrdered(use ir.Use) (sub, super ir.Type) {
	const parent, heir = 0, 1
	if use == ir.Backwards || use == ir.BothWays && f.oneIn(2) {
		return ir.Type{heir}, ir.Type{parent}
	}
	return ir.Type{parent}, ir.Type{heir}
}

// unionRow returns a union, and a type that is above each of its items but perhaps the wrong one: another union, or a single type.
func (f *treeGenerator) unionRow(length, wrong int) (sub, super ir.Type) {
	covariant := f.entries(func(c *ir.Class) bool {
		return isNominal(c) && c.Arity() == 1 && c.Parameter(0).Variance == ir.Covariant
	})
	box := pick(f.random, append(f.forms(1), covariant[0]))
	var items, above []ir.Type
	for place := range length {
		item := f.tree(1)
		if place != wrong {
			item = f.applied(box, f.random.IntN(2))
			above = append(above, f.vary(item, ir.Forwards))
		}
		items = append(items, item)
	}
	if f.oneIn(2) {
		return f.union(items...), box.Of(ir.Type{ir.Top})
	}
	f.random.Shuffle(len(above), func(i, j int) { above[i], above[j] = above[j], above[i] })
	return f.union(items...), f.union(above...)
}

func isNominal(c *ir.Class) bool { return c.Kind == ir.Nominal }
