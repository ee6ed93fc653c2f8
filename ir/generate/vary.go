package generate

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// ask adds a query, or a goal and then some of its subgoals.
func (f *treeGenerator) ask() {
	f.variables = nil
	for count := f.random.IntN(4) - 1; count > 0 && f.has(ir.Variables); count-- {
		f.variables = append(f.variables, ir.Variable{Name: "UVW"[len(f.variables):][:1], Bound: f.bound()})
	}
	if len(f.twins) > 0 && f.oneIn(4) {
		f.askTwins()
		return
	}
	if f.oneIn(6) {
		f.askRow()
		return
	}
	if f.oneIn(12) {
		f.askAcrossForms()
		return
	}
	t := f.tree(f.random.IntN(3) + f.random.IntN(2))
	use := pick(f.random, []ir.Use{ir.Forwards, ir.Backwards})
	for range 5 {
		f.slips = f.random.IntN(5) / 2
		sub, super := t, f.vary(t, use)
		if use == ir.Backwards {
			sub, super = super, sub
		}
		if f.oneIn(16) {
			sub, super = f.nestedAlike(sub, super)
		}
		if f.add(sub, super) {
			return
		}
	}
}

// nestedAlike puts two types deep inside the same forms, which keeps their order.
func (f *treeGenerator) nestedAlike(sub, super ir.Type) (ir.Type, ir.Type) {
	for range 2 + f.random.IntN(7) {
		around := f.tree(1)
		parts := f.Arguments(around)
		if len(parts) == 0 || around[0] >= 0 && !f.Is(around[0], ir.Nominal) {
			continue
		}
		place := f.random.IntN(len(parts))
		use := f.usage.Of(around[0], place)
		if use == ir.Backwards {
			sub, super = super, sub
		}
		for _, side := range []*ir.Type{&sub, &super} {
			parts[place] = *side
			if use != ir.BothWays {
				*side = around[0].Of(parts...)
			}
		}
	}
	return sub, super
}

func (f *treeGenerator) bound() ir.Type {
	earlier := f.variables
	defer func() { f.variables = earlier }()
	// Two variables differ even where their bounds do not.
	if len(earlier) > 0 && f.oneIn(3) {
		return earlier[0].Bound
	}
	if !f.oneIn(5) {
		f.variables = nil
	}
	if f.oneIn(4) {
		return ir.Type{ir.Top}
	}
	return f.tree(f.random.IntN(2))
}

// add drops a query whose sides are the same, and variables that it does not use.
func (f *treeGenerator) add(sub, super ir.Type) bool {
	query := ir.Query{Sub: sub, Super: super}
	if slices.ContainsFunc(slices.Concat(sub, super), func(symbol ir.Symbol) bool { return symbol.Form() == ir.VariableForm }) {
		query.Variables = f.variables
	}
	fresh := !slices.Equal(sub, super) && !slices.ContainsFunc(f.Queries, func(q ir.Query) bool {
		return slices.Equal(q.Sub, sub) && slices.Equal(q.Super, super)
	})
	if fresh {
		f.Queries = append(f.Queries, query)
	}
	return fresh
}

// askTwins compares a pair, and then what a checker has assumed on the way: the other pairs, and their parts.
func (f *treeGenerator) askTwins() {
	first, swapped := f.random.IntN(len(f.twins)), f.oneIn(4)
	arguments := f.trees(5, 0)
	others := slices.Clone(arguments)
	if at := f.random.IntN(2); f.oneIn(2) {
		others[at] = f.vary(others[at], ir.Use(1+f.random.IntN(3)))
	}
	for i := range min(len(f.twins), 1+f.random.IntN(3)) {
		pair := f.twins[(first+i)%len(f.twins)]
		if swapped {
			pair[0], pair[1] = pair[1], pair[0]
		}
		sub := f.Self(pair[0]).Substitute(arguments)
		super := f.Self(pair[1]).Substitute(others)
		if f.oneIn(4) {
			wrapper := pick(f.random, f.entries(func(c *ir.Class) bool { return c.Arity() == 1 }))
			f.add(wrapper.Of(sub), wrapper.Of(super))
		} else {
			f.add(sub, super)
		}
		if body := f.Classes[pair[0]].Body; body != nil && body[0].Form() == ir.UnionForm {
			f.add(pick(f.random, f.Arguments(body)).Substitute(arguments), super)
		} else if body != nil || f.oneIn(3) {
			f.add(super, sub)
		}
	}
}

// vary returns a type that is above another, below it or equivalent to it, as the use says, but for the slips.
func (f *treeGenerator) vary(t ir.Type, use ir.Use) ir.Type {
	if f.slips > 0 && f.oneIn(1+len(t)/2) {
		f.slips--
		return f.nearMiss(t, use)
	}
	if use == ir.Unused {
		return f.leaf()
	}
	// A move can bring new leaves, each of which moves again, without end.
	const mostGrowths = 4
	if length := len(t); f.growths < mostGrowths && (length == 1 || f.oneIn(2)) {
		t = f.move(t, use)
		if len(t) > length {
			f.growths++
			defer func() { f.growths-- }()
		}
	}
	arguments := f.Arguments(t)
	for place, argument := range arguments {
		if !f.oneIn(4) {
			arguments[place] = f.vary(argument, use.Then(f.usage.Of(t[0], place)))
		}
	}
	if t[0].Form() == ir.UnionForm {
		f.random.Shuffle(len(arguments), func(i, j int) { arguments[i], arguments[j] = arguments[j], arguments[i] })
		t = f.union(arguments...)
	} else {
		t = t[0].Of(arguments...)
	}
	switch {
	case !f.has(ir.Unions) || !f.oneIn(9):
		return t
	case use == ir.Forwards:
		return f.union(f.tree(f.random.IntN(2)), t)
	default:
		return f.union(t, f.move(t, ir.Backwards))
	}
}

// nearMiss goes the wrong way, or changes a type's head or length.
func (f *treeGenerator) nearMiss(t ir.Type, use ir.Use) ir.Type {
	switch form := t[0].Form(); {
	case (form == ir.TupleForm || form == ir.FunctionForm) && f.oneIn(2):
		return f.resized(t)
	case form == ir.VariableForm && len(f.variables) > 1:
		return ir.Type{ir.VariableForm.With((t[0].Number() + 1) % len(f.variables))}
	case f.Arity(t[0]) > 1 && f.oneIn(3):
		arguments := f.Arguments(t)
		slices.Reverse(arguments)
		return t[0].Of(arguments...)
	case f.oneIn(5):
		return f.tree(min(len(t)-1, 1))
	case use == ir.Forwards || use == ir.BothWays && f.oneIn(2):
		return f.vary(t, ir.Backwards)
	default:
		return f.vary(t, ir.Forwards)
	}
}

// resized gives a tuple or a function one part more, or one less, before its last.
func (f *treeGenerator) resized(t ir.Type) ir.Type {
	parts := f.Arguments(t)
	at := len(parts)
	if t[0].Form() == ir.FunctionForm {
		at--
	}
	if at > 0 && f.oneIn(2) {
		return t[0].Form().Of(slices.Delete(parts, at-1, at)...)
	}
	return t[0].Form().Of(slices.Insert(parts, at, f.leaf())...)
}

// move applies one rule at the head of a type, if one fits.
func (f *treeGenerator) move(t ir.Type, use ir.Use) ir.Type {
	arguments, options := f.Arguments(t), []ir.Type{}
	for _, pair := range f.twins {
		if side := slices.Index(pair[:], t[0]); side >= 0 {
			options = append(options, pair[1-side].Of(arguments...))
		}
	}
	if f.Is(t[0], ir.Alias) && len(t) < 6 && f.oneIn(2) {
		return f.Classes[t[0]].Body.Substitute(arguments)
	}
	switch {
	case use == ir.BothWays:
	case use == ir.Forwards && f.oneIn(15):
		return ir.Type{ir.Top}
	case use == ir.Backwards && f.has(ir.Bottoms) && f.oneIn(12):
		return ir.Type{ir.Bottom}
	case use == ir.Backwards:
		options = append(options, f.below(t)...)
	case t[0].Form() == ir.VariableForm:
		options = append(options, f.variables[t[0].Number()].Bound)
	case t[0] >= 0:
		for _, ancestor := range f.ancestors[t[0]] {
			options = append(options, ancestor.Substitute(arguments))
		}
	}
	if len(options) == 0 {
		return t
	}
	return pick(f.random, options)
}

// below lists types that are likely to be below a given one.
func (f *treeGenerator) below(t ir.Type) (options []ir.Type) {
	if t[0] == ir.Top {
		return []ir.Type{f.leaf()}
	}
	arguments := f.Arguments(t)
	if t[0].Form() == ir.UnionForm {
		return append(arguments, f.union(arguments[1:]...))
	}
	for place, variable := range f.variables {
		if variable.Bound[0] == t[0] {
			options = append(options, ir.Type{ir.VariableForm.With(place)})
		}
	}
	for heir, ancestors := range f.ancestors {
		at := slices.IndexFunc(ancestors, func(ancestor ir.Type) bool { return ancestor[0] == t[0] })
		if at < 0 {
			continue
		}
		chosen := f.trees(f.Classes[heir].Arity(), 0)
		for place, handed := range f.Arguments(ancestors[at]) {
			if handed[0].Form() == ir.ParamForm {
				chosen[handed[0].Number()] = arguments[place]
			}
		}
		options = append(options, ir.Symbol(heir).Of(chosen...))
	}
	return options
}
