package pairs

import (
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// A parameter is a slot with its type.
type parameter struct {
	ir.Slot
	of ir.Type
}

func (g *generator) hasFunctions() bool { return g.has(ir.Signatures) || g.has(ir.Overloads) }

// function sorts some parameters, and gives a default to each that must have one.
func (g *generator) function(parameters []parameter, result ir.Type, gradual bool) ir.Type {
	parameters = slices.Clone(parameters)
	slices.SortStableFunc(parameters, func(a, b parameter) int { return int(a.Passing) - int(b.Passing) })
	var slots []ir.Slot
	var types []ir.Type
	for place, p := range parameters {
		if place > 0 && p.Passing <= ir.ByPositionOrName {
			p.Optional = p.Optional || slots[place-1].Optional
		}
		slots = append(slots, p.Slot)
		types = append(types, p.of)
	}
	return edit.Function(g.Program, slots, gradual).Of(append(types, result)...)
}

// signatures makes a target, and a source that takes its calls and perhaps more. Unless it is for __call__,
// no argument of the target may be passed both ways, since mypy compares the names of those nowhere else.
func (g *generator) signatures(depth int, isCall bool) pair {
	if !g.has(ir.Signatures) {
		return g.callable(depth)
	}
	usual := g.within(ir.Backwards, depth)
	var source, target []parameter
	add := func(slot ir.Slot) {
		p := usual
		if g.oneIn(3) {
			p = g.within(ir.Backwards, 0)
		}
		source = append(source, parameter{slot, p.sub})
		if !isCall && slot.Passing == ir.ByPositionOrName {
			slot.Passing = ir.ByPosition
		}
		target = append(target, parameter{slot, p.super})
	}
	passings := make([]ir.Passing, pick(g, 0, 1, 1, 2, 2, 3))
	for place := range passings {
		passings[place] = pick(g, ir.ByPosition, ir.ByPositionOrName, ir.ByPositionOrName, ir.ByName)
	}
	slices.Sort(passings)
	for place, passing := range passings {
		add(ir.Slot{Name: names[place], Passing: passing, Optional: g.oneIn(4)})
	}
	for _, slot := range otherSlots {
		if g.oneIn(4) {
			add(slot)
		}
	}
	for range g.random.IntN(3) {
		source = g.loosened(source, usual.sub)
	}
	if g.slip() {
		source = g.disturbed(source, usual.sub)
	}
	result := pick(g, g.pair, g.leafAt, g.leafAt)(depth)
	return pair{g.function(source, result.sub, false), g.function(target, result.super, false)}
}

func (g *generator) leafAt(int) pair { return g.leaf() }

var otherSlots = []ir.Slot{{Name: "args", Passing: ir.OtherPositions}, {Name: "kwargs", Passing: ir.OtherNames}}

// with adds a parameter, unless one has its name.
func with(parameters []parameter, added parameter) []parameter {
	if slices.ContainsFunc(parameters, func(p parameter) bool { return p.Name == added.Name }) {
		return parameters
	}
	return append(parameters, added)
}

// single returns the place of some parameter that takes one argument, or -1.
func (g *generator) single(parameters []parameter) int {
	if len(parameters) == 0 {
		return -1
	}
	place := g.random.IntN(len(parameters))
	if passing := parameters[place].Passing; passing == ir.OtherPositions || passing == ir.OtherNames {
		return -1
	}
	return place
}

// loosened changes a source in a way that most often lets it take more calls.
func (g *generator) loosened(parameters []parameter, usual ir.Type) []parameter {
	switch place, way := g.single(parameters), g.random.IntN(5); {
	case way == 0 && place >= 0:
		parameters[place].Optional = true
	case way == 1 && place >= 0:
		parameters[place].Passing = ir.ByPositionOrName
	case way == 2 && place >= 0:
		// What takes any number of arguments stands in for the one.
		dropped := parameters[place]
		parameters = slices.Delete(parameters, place, place+1)
		if dropped.Passing != ir.ByName {
			parameters = with(parameters, parameter{otherSlots[0], dropped.of})
		}
		if dropped.Passing != ir.ByPosition {
			parameters = with(parameters, parameter{otherSlots[1], dropped.of})
		}
	case way == 3:
		return with(parameters, parameter{pick(g, otherSlots...), usual})
	default:
		spare := ir.Slot{Name: pick(g, names[2:]...), Passing: pick(g, ir.ByPositionOrName, ir.ByName), Optional: true}
		return with(parameters, parameter{spare, pick(g, usual, g.leaf().super)})
	}
	return parameters
}

// disturbed changes a source in a way that most often makes it refuse some call.
func (g *generator) disturbed(parameters []parameter, usual ir.Type) []parameter {
	passing := pick(g, ir.ByPosition, ir.ByPositionOrName, ir.ByName)
	switch place, way := g.single(parameters), g.random.IntN(5); {
	case way == 0 && place >= 0:
		parameters[place].Optional = false
	case way == 1 && place >= 0:
		parameters[place].Passing = passing
	case way == 2 && place >= 0:
		parameters[place].Name = "renamed"
	case way == 3 && len(parameters) > 0:
		place = g.random.IntN(len(parameters))
		return slices.Delete(parameters, place, place+1)
	default:
		return with(parameters, parameter{ir.Slot{Name: "needed", Passing: passing}, usual})
	}
	return parameters
}

// ellipsis has Callable[..., R] or Callable[Concatenate[A, ...], R] on one side.
func (g *generator) ellipsis(depth int) pair {
	p := g.callable(depth)
	gradual := func(t ir.Type) ir.Type {
		parts := g.Arguments(t)
		var kept []parameter
		for _, part := range parts[:g.random.IntN(len(parts))] {
			kept = append(kept, parameter{of: part})
		}
		return g.function(kept, parts[len(parts)-1], true)
	}
	if g.oneIn(2) {
		return pair{gradual(p.sub), p.super}
	}
	return pair{p.sub, gradual(p.super)}
}

// functions returns two of any sort.
func (g *generator) functions(depth int, isCall bool) pair {
	plain := func() pair { return g.signatures(depth, isCall) }
	return g.choose(plain,
		choice{g.has(ir.Signatures), 5, plain},
		choice{g.has(ir.Signatures), 2, func() pair { return g.genericFunctions(depth) }},
		choice{g.has(ir.Overloads), 3, func() pair { return g.overloads(depth, isCall) }},
	)
}

// overloads keeps their order, since mypy asks for that. Each side has those of the other, or fewer.
func (g *generator) overloads(depth int, isCall bool) pair {
	var all []pair
	for range pick(g, 2, 2, 3) {
		all = append(all, g.signatures(depth, isCall))
		depth = 0
	}
	subs, supers := sides(all)
	switch g.random.IntN(4) {
	case 0:
		return pair{ir.OverloadForm.Of(subs...), ir.OverloadForm.Of(supers...)}
	case 1:
		// One signature takes all their calls.
		widest := []parameter{{otherSlots[0], ir.Type{ir.Top}}, {otherSlots[1], ir.Type{ir.Top}}}
		parts := g.Arguments(subs[0])
		return pair{pick(g, subs[0], g.function(widest, parts[len(parts)-1], false)), ir.OverloadForm.Of(supers...)}
	default:
		return pair{ir.OverloadForm.Of(subs...), pick(g, supers...)}
	}
}

// genericFunctions takes a type variable and returns it, each perhaps under a class. One side may be an instance of the other.
func (g *generator) genericFunctions(depth int) pair {
	bounds := pair{ir.Type{ir.Top}, ir.Type{ir.Top}}
	if g.oneIn(2) {
		bounds = g.from("B<A A<A A<object")()
	}
	holders := []ir.Type{nil, nil, {g.classes["Source"]}, {g.classes["Cell"]}, {ir.TupleForm.With(1)}}
	taken := pick(g, holders...)
	returned := pick(g, holders...)
	instance := func(t ir.Type) ir.Type {
		return ir.FunctionForm.Of(slices.Concat(taken, t), slices.Concat(returned, t))
	}
	generic := func(bound ir.Type) ir.Type {
		return ir.GenericForm.Of(instance(ir.Type{g.add("U", ir.Class{Kind: ir.TypeVariable, Nullary: true, Body: bound})}))
	}
	p := pair{sub: generic(bounds.super)}
	if g.oneIn(2) {
		p.super = generic(bounds.sub)
	} else {
		p.super = instance(pick(g, bounds.sub, g.pair(depth).sub))
	}
	if g.slip() {
		return p.swapped()
	}
	return p
}

// method sets a class or a protocol with a method against a protocol, or against a Callable.
func (g *generator) method(depth int) pair {
	name := pick(g, ir.CallMember, ir.CallMember, "run")
	kind := pick(g, ir.Nominal, ir.Protocol)
	if g.has(ir.Signatures) && g.oneIn(10) {
		return g.guardedMethod(depth)
	}
	return g.twins(kind, ir.Protocol, depth, func(sub, super *ir.Class) {
		p := g.functions(depth, name == ir.CallMember)
		sub.Members = []ir.Member{{Name: name, Type: p.sub}}
		super.Members = []ir.Member{{Name: name, Type: p.super}}
	})
}

// guardedMethod has a class whose method, or each of its overloads, exists only for some argument.
func (g *generator) guardedMethod(depth int) pair {
	outer := g.scope
	g.scope = scope{}
	holder := ir.Class{Kind: ir.Nominal}
	holder.SetParameters(ir.Parameter{Name: "T", Variance: pick(g, ir.Covariant, ir.Invariant)})
	class := g.add("C", holder)
	guarded := func(argument, method ir.Type) ir.Type {
		return ir.GuardedForm.Of(ir.Type{ir.Self}, class.Of(argument), method)
	}
	arguments := g.within(holder.Variance.Use(), 0)
	methods := g.callable(depth)
	method := guarded(arguments.super, methods.sub)
	if g.has(ir.Overloads) && g.oneIn(2) {
		method = ir.OverloadForm.Of(guarded(g.named("C"), g.callable(0).sub), method)
	}
	g.scope = outer
	g.Classes[class].Members = []ir.Member{{Name: "run", Type: method}}
	protocol := ir.Class{Kind: ir.Protocol, Nullary: true, Members: []ir.Member{{Name: "run", Type: methods.super}}}
	return pair{class.Of(arguments.sub), ir.Type{g.add("P", protocol)}}
}

// definition sets a function that a def declares against a callback protocol, or against a Callable.
func (g *generator) definition(depth int) pair {
	p := g.functions(depth, true)
	if p.super[0].Form() == ir.FunctionForm {
		return p
	}
	protocol := ir.Class{Kind: ir.Protocol, Nullary: true, Members: []ir.Member{{Name: ir.CallMember, Type: p.super}}}
	return pair{p.sub, ir.Type{g.add("P", protocol)}}
}
