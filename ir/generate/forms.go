package generate

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A checker has a branch for each pair of forms, and random trees leave the rare pairs out.

// form returns a shallow type, whose head is as likely to be of one sort as of another.
func (f *treeGenerator) form() ir.Type {
	heads := append(f.forms(1+f.random.IntN(3)), ir.Top)
	for kind := range ir.Alias + 1 {
		for _, nullary := range []bool{true, false} {
			if entries := f.entries(func(c *ir.Class) bool { return c.Kind == kind && c.Nullary == nullary }); len(entries) > 0 {
				heads = append(heads, pick(f.random, entries))
			}
		}
	}
	if f.has(ir.Bottoms) {
		heads = append(heads, ir.Bottom)
	}
	if len(f.variables) > 0 {
		heads = append(heads, ir.VariableForm.With(f.random.IntN(len(f.variables))))
	}
	if f.has(ir.Unions) && f.oneIn(len(heads)) {
		return f.union(f.form(), f.form())
	}
	return f.applied(pick(f.random, heads), 0)
}

// forms returns the tuple and the function with so many parts, as far as the features allow.
func (f *treeGenerator) forms(parts int) (heads []ir.Symbol) {
	if f.has(ir.Tuples) {
		heads = append(heads, ir.TupleForm.With(parts))
	}
	if f.has(ir.Functions) {
		heads = append(heads, ir.FunctionForm.With(parts))
	}
	return heads
}

// askAcrossForms sets a form against one or more others. As a rule it fits none, so one query tries them all.
func (f *treeGenerator) askAcrossForms() {
	sub, others := f.form(), []ir.Type{f.form()}
	if f.has(ir.Unions) && f.oneIn(2) {
		others = append(others, f.form(), f.form(), f.form())
	}
	others = slices.DeleteFunc(others, func(t ir.Type) bool { return t[0] == ir.Top })
	if len(others) > 0 {
		f.add(sub, f.union(others...))
	}
}

// extremes returns a form and Top or Bottom, in the order that a use asks for.
func (f *treeGenerator) extremes(use ir.Use) (sub, super ir.Type) {
	sub = f.form()
	super = (ir.Type{ir.Top})
	if f.has(ir.Bottoms) && !f.oneIn(3) {
		sub, super = ir.Type{ir.Bottom}, sub
	}
	switch use {
	case ir.Backwards:
		return super, sub
	case ir.BothWays:
		return sub, sub
	case ir.Unused, ir.Forwards:
	}
	return sub, super
}
