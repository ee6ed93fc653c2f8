package cases

import (
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// declaration returns a table with just the one fault. It is small enough to need no shrinking.
func declaration(random *rand.Rand, fault backends.Fault) engine.Case {
	program := &ir.Program{Queries: []ir.Query{{Sub: ir.Type{ir.Top}, Super: ir.Type{ir.Top}}}}
	declare := func(class ir.Class) ir.Symbol {
		class.Name = edit.ClassName(len(program.Classes))
		program.Classes = append(program.Classes, class)
		return ir.Symbol(len(program.Classes) - 1)
	}
	wrapped := func(levels int, end ir.Symbol) (t ir.Type) {
		for range levels {
			t = append(t, declare(ir.Class{Variance: ir.Variance(random.IntN(3))}))
		}
		return append(t, end)
	}
	if fault == ir.MemberAgainstVariance {
		declare(misusing(random, program, wrapped(random.IntN(4)/2, ir.Param)))
		return engine.IllFormed(program)
	}
	if fault == backends.AgainstVariance {
		base := wrapped(1+random.IntN(3), ir.Param)
		variance := ir.Variance(random.IntN(2))
		if program.PositionOfEnd(base) == variance {
			variance = variance.Then(ir.Contravariant)
		}
		declare(ir.Class{Variance: variance, Bases: []ir.Type{base}})
		return engine.IllFormed(program)
	}
	// Some languages let a variant class be reached twice, but none an invariant one.
	shared := declare(ir.Class{Variance: ir.Invariant})
	last := ir.Class{Nullary: true}
	common := wrapped(random.IntN(3), ir.Param)
	for path := range 2 {
		base := append(ir.Type{shared}, common.Apply(ir.Type{declare(ir.Class{Nullary: true})})...)
		for range 1 - path + random.IntN(2) {
			if random.IntN(2) == 0 || len(base) == 1 {
				base = ir.Type{declare(ir.Class{Nullary: true, Bases: []ir.Type{base}})}
			} else {
				base = append(ir.Type{declare(ir.Class{Variance: ir.Invariant, Bases: []ir.Type{{base[0], ir.Param}}})}, base[1:]...)
			}
		}
		last.Bases = append(last.Bases, base)
	}
	declare(last)
	return engine.IllFormed(program)
}

// misusing returns a class with one member, which has the given type of its parameter where the variance forbids it.
func misusing(random *rand.Rand, program *ir.Program, t ir.Type) ir.Class {
	for c := range program.Classes {
		program.Classes[c].Kind = ir.Nominal
	}
	top := ir.Type{ir.Top}
	if random.IntN(6) == 0 {
		t = ir.FunctionForm.Of(t, top)
	}
	takes := ir.Member{Type: ir.FunctionForm.Of(t, top)}
	returns := ir.Member{Type: ir.FunctionForm.Of(t)}
	choices := []ir.Member{
		takes, takes, returns, returns,
		{Type: ir.FunctionForm.Of(top, t, top)},
		{Access: ir.ReadOnly, Type: t},
		{Access: ir.Field, Type: t},
	}
	member := choices[random.IntN(len(choices))]
	member.Name = "a"
	class := ir.Class{Kind: ir.Nominal, Members: []ir.Member{member}}
	class.SetParameters(ir.Parameter{Name: "T", Variance: ir.Variance(random.IntN(2))})
	if (&ir.Program{Classes: append(slices.Clip(program.Classes), class)}).Validate() == nil {
		class.SetParameters(ir.Parameter{Name: "T", Variance: class.Variance.Then(ir.Contravariant)})
	}
	return class
}
