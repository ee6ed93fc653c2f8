package solve

import (
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/ir"
)

// This file has the rules for overloaded functions, and for methods with an annotated self.

func (g *graph) expandOverloadedTarget(of *goal) {
	of.rule = EachItem
	for place, overload := range of.super.arguments {
		g.needPart(of, "overload "+strconv.Itoa(place+1)+" of the target", g.below(of.sub, overload))
	}
}

// expandOverloadedSource needs one signature that fits. Several that take the target's calls only together are left open.
func (g *graph) expandOverloadedSource(of *goal) {
	of.rule = Overloads
	of.any = true
	for _, overload := range of.sub.arguments {
		g.need(of, g.below(overload, of.super))
	}
	together := g.all(of.claim)
	_, gradual := g.program.SlotsOf(of.super.symbol)
	for _, call := range g.sampleCalls(of.super, gradual) {
		var takers []*goal
		for _, overload := range of.sub.arguments {
			takers = append(takers, g.mayTake(overload, call, of))
		}
		g.need(together, g.either(of.claim, takers...))
	}
	g.need(together, g.undecided("no overload fits alone, and Python's specification does not say whether several may do so together"))
	g.need(of, together)
}

// mayTake returns a goal that fails only if an overload surely does not take one call, or has a result that does not fit.
func (g *graph) mayTake(overload *term, call signature, of *goal) *goal {
	if overload.is(ir.GuardedForm) {
		return g.all(of.claim, g.below(overload.arguments[0], overload.arguments[1]), g.mayTake(overload.arguments[2], call, of))
	}
	if overload.is(ir.GenericForm) {
		overload = g.loosest(overload)
	}
	return g.by(func(of *goal) { g.expandCalls(of, g.signatureOf(overload), call) }, of)
}

// sampleCalls lists some calls of a function, each as a signature that takes just that call.
// No argument has a type that is a union, so no two overloads can share one such call between them.
func (g *graph) sampleCalls(function *term, gradual bool) (samples []signature) {
	const mostChoices = 8
	whole := g.signatureOf(function)
	for _, call := range whole.Samples() {
		receivers, fault := whole.Bind(call)
		if fault != "" {
			// Its parameters are in no valid order.
			continue
		}
		slots := make([]ir.Slot, call.Positions)
		for _, name := range call.Names {
			slots = append(slots, ir.Slot{Name: name, Passing: ir.ByName})
		}
		var atoms [][]*term
		for _, receiver := range receivers {
			atoms = append(atoms, g.atomsOf(whole.types[receiver]))
		}
		for _, types := range combinations(atoms, mostChoices) {
			samples = append(samples, signature{calls.ShapeOf(slots, gradual), append(types, whole.result())})
		}
	}
	return samples
}

// atomsOf lists the types of which one is the union. Dynamic stands for one that could be split further, since it fits every overload.
func (g *graph) atomsOf(t *term) []*term {
	in := g.inspect()
	atoms := in.items(t)
	holdsVariable := t.variables > 0
	switch {
	case in.fuel <= 0, len(atoms) == 0, holdsVariable && len(atoms) > 1:
		return []*term{g.apply(ir.Dynamic, nil)}
	case holdsVariable:
		atoms = []*term{t}
	}
	for i, atom := range atoms {
		if in.several(in.items(atom)) {
			atoms[i] = g.apply(ir.Dynamic, nil)
		}
	}
	return atoms
}

// combinations lists the ways to take one term from each list, up to so many.
func combinations(lists [][]*term, most int) [][]*term {
	var found [][]*term
	for number := range most {
		combination := make([]*term, len(lists))
		rest := number
		for i, list := range lists {
			combination[i] = list[rest%len(list)]
			rest /= len(list)
		}
		if rest > 0 {
			break
		}
		found = append(found, slices.Clip(combination))
	}
	return found
}

func (g *graph) expandGuardedSource(of *goal) {
	self, needed, method := of.sub.arguments[0], of.sub.arguments[1], of.sub.arguments[2]
	of.rule = EachItem
	g.needPart(of, "the annotation of self", g.below(self, needed))
	g.need(of, g.below(method, of.super))
}

// expandGuardedTarget never fails, since the target may not ask this type for the method at all.
func (g *graph) expandGuardedTarget(of *goal) {
	const reason = "Python's specification does not say what a protocol asks for with an annotated self"
	g.choose(of, g.below(of.sub, of.super.arguments[2]), g.undecided(reason))
}
