package rewrite

import (
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// These rewritings are about the variance of classes. One whose name starts with "if" changes nothing but the spelling.

func isParameter(symbol ir.Symbol) bool { return symbol.Form() == ir.ParamForm }

func isClass(class *ir.Class) bool { return class.Kind.IsClass() }

// ifSome returns the program if one of its declarations passes a test.
func ifSome(program *ir.Program, test func(ir.Symbol, *ir.Class) bool) *ir.Program {
	for c := range program.Classes {
		if test(ir.Symbol(c), &program.Classes[c]) {
			return program
		}
	}
	return nil
}

// ifVarianceIsCircular looks for a declaration that hands a parameter to one that leads back to it.
func ifVarianceIsCircular(program *ir.Program) *ir.Program {
	cycles := program.Cycles()
	return ifSome(program, func(symbol ir.Symbol, class *ir.Class) bool {
		return cycles[symbol] != 0 && class.Kind != ir.Alias && slices.ContainsFunc(class.Types(), func(t ir.Type) bool {
			return somePart(program, t, func(part ir.Type) bool {
				return part[0] >= 0 && cycles[part[0]] == cycles[symbol] && slices.ContainsFunc(part, isParameter)
			})
		})
	})
}

// nestsParameter says that a parameter stands deeper in a type than directly under its head.
func nestsParameter(program *ir.Program, t ir.Type) bool {
	return slices.ContainsFunc(program.Arguments(t), func(argument ir.Type) bool { return slices.ContainsFunc(argument[1:], isParameter) })
}

func ifNestedInBase(program *ir.Program) *ir.Program {
	return ifSome(program, func(_ ir.Symbol, class *ir.Class) bool {
		return slices.ContainsFunc(class.Bases, func(base ir.Type) bool { return nestsParameter(program, base) })
	})
}

// ifInvariantUnderContravariant looks for a parameter in an invariant argument, itself within a contravariant argument of a class.
func ifInvariantUnderContravariant(program *ir.Program) *ir.Program {
	usage := program.Usage()
	isCell := func(t ir.Type) bool {
		return someArgument(program, usage, t, ir.BothWays, func(held ir.Type) bool { return slices.ContainsFunc(held, isParameter) })
	}
	isTrigger := func(t ir.Type) bool { return someArgument(program, usage, t, ir.Backwards, isCell) }
	return ifSome(program, func(_ ir.Symbol, class *ir.Class) bool { return slices.ContainsFunc(class.Types(), isTrigger) })
}

// someArgument looks anywhere in a type for an argument that a declaration uses in one way, and that passes a test.
func someArgument(program *ir.Program, usage ir.Usage, t ir.Type, use ir.Use, test func(ir.Type) bool) bool {
	return somePart(program, t, func(part ir.Type) bool {
		for place, argument := range program.Arguments(part) {
			if part[0] >= 0 && usage.Of(part[0], place) == use && test(argument) {
				return true
			}
		}
		return false
	})
}

// ifFieldTakesParameter looks for a writable field whose type is contravariant in a parameter.
func ifFieldTakesParameter(program *ir.Program) *ir.Program {
	usage := program.Usage()
	return ifSome(program, func(symbol ir.Symbol, class *ir.Class) bool {
		return slices.ContainsFunc(class.Members, func(member ir.Member) bool {
			read := &ir.Program{Classes: slices.Clone(program.Classes)}
			read.Classes[symbol].Bases = nil
			read.Classes[symbol].Members = []ir.Member{{Access: ir.ReadOnly, Type: member.Type}}
			return member.Access == ir.Field && slices.Contains(read.ParameterUses(symbol, usage.Of), ir.Backwards)
		})
	})
}

// withEveryParameterUsed gives a class a method that returns each covariant parameter that it does not use,
// or only by way of itself or in a union.
func withEveryParameterUsed(program *ir.Program) *ir.Program {
	out, changed := edit.Types(program, slices.Clone), false
	usage, cycles := program.Usage(), program.Cycles()
	for c := range out.Classes {
		class := &out.Classes[c]
		for place, use := range program.ParameterUses(ir.Symbol(c), func(symbol ir.Symbol, place int) ir.Use {
			if symbol.Form() == ir.UnionForm || symbol >= 0 && cycles[c] != 0 && cycles[symbol] == cycles[c] {
				return ir.Unused
			}
			return usage.Of(symbol, place)
		}) {
			if use == ir.Unused && isClass(class) && class.Parameter(place).Variance == ir.Covariant {
				name := "use" + class.Name + class.Parameter(place).Name
				class.Members = append(class.Members, ir.Member{Name: name, Type: ir.FunctionForm.Of(ir.Type{ir.ParamAt(place)})})
				changed = true
			}
		}
	}
	return ifChanged(out, changed)
}

// withNestedParametersUsed applies that only if some declaration hands a parameter to such a class.
func withNestedParametersUsed(program *ir.Program) *ir.Program {
	out := withEveryParameterUsed(program)
	if out == nil || ifSome(program, func(_ ir.Symbol, class *ir.Class) bool {
		return slices.ContainsFunc(class.Types(), func(t ir.Type) bool {
			return somePart(program, t, func(part ir.Type) bool {
				gainedMember := part[0] >= 0 && len(out.Classes[part[0]].Members) > len(program.Classes[part[0]].Members)
				return gainedMember && slices.ContainsFunc(part, isParameter)
			})
		})
	}) == nil {
		return nil
	}
	return out
}

func ifChanged(program *ir.Program, changed bool) *ir.Program {
	if !changed {
		return nil
	}
	return program
}

// hoistedInBase puts a parameter that is against its variance directly under a new base.
func hoistedInBase(program *ir.Program) *ir.Program {
	if ifNestedInBase(program) == nil || !slices.Contains(program.Faults(), ir.AgainstVariance) {
		return nil
	}
	out := edit.Types(program, slices.Clone)
	for c, class := range program.Classes {
		for place, use := range program.ParameterUses(ir.Symbol(c), program.Usage().Of) {
			if allowed := class.Parameter(place).Variance; use&^allowed.Use() != 0 && isClass(&class) {
				base := declare(out, ir.Class{Kind: class.Kind, Variance: allowed.Then(ir.Contravariant)})
				out.Classes[c].Bases = []ir.Type{{base, ir.ParamAt(place)}}
			}
		}
	}
	return out
}

// hoistedInMember returns the rewriting that makes a misused parameter itself what a method takes or returns, if the member passes a test.
func hoistedInMember(test func(*ir.Program, ir.Member) bool) Rewriting {
	return func(program *ir.Program) *ir.Program {
		if !slices.Contains(program.Faults(), ir.MemberAgainstVariance) {
			return nil
		}
		out, changed := edit.Types(program, slices.Clone), false
		for c, class := range program.Classes {
			for place, use := range program.ParameterUses(ir.Symbol(c), program.Usage().Of) {
				allowed := class.Parameter(place).Variance
				parameter := ir.Type{ir.ParamAt(place)}
				passes := func(member ir.Member) bool { return test(program, member) }
				if use&^allowed.Use() == 0 || !slices.ContainsFunc(class.Members, passes) {
					continue
				}
				method := map[ir.Variance]ir.Type{
					ir.Covariant:     ir.FunctionForm.Of(parameter, ir.Type{ir.Top}),
					ir.Contravariant: ir.FunctionForm.Of(parameter),
				}[allowed]
				out.Classes[c].Members = []ir.Member{{Name: "direct", Type: method}}
				changed = true
			}
		}
		return ifChanged(out, changed)
	}
}

func isField(_ *ir.Program, member ir.Member) bool { return member.Access == ir.Field }

func isNested(program *ir.Program, member ir.Member) bool {
	return member.Access != ir.Method && len(member.Type) > 1 || nestsParameter(program, member.Type)
}
