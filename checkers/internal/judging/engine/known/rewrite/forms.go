package rewrite

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// These rewritings say the same in other forms.

func ifDifferent(program, rewritten *ir.Program) *ir.Program {
	return ifChanged(rewritten, !slices.EqualFunc(edit.AllTypes(program), edit.AllTypes(rewritten), slices.Equal))
}

// asClasses returns the rewriting that puts a class for each length of tuple, or of function.
func asClasses(form ir.Form) Rewriting {
	return func(program *ir.Program) *ir.Program {
		out := &ir.Program{Classes: slices.Clone(program.Classes), Queries: program.Queries}
		classes := map[ir.Symbol]ir.Symbol{}
		for _, symbol := range edit.Symbols(program) {
			if symbol.Form() != form {
				continue
			}
			class := ir.Class{Kind: ir.Nominal}
			parameters := make([]ir.Parameter, symbol.Number())
			for place := range parameters {
				parameters[place] = ir.Parameter{Name: "Of" + strconv.Itoa(place), Variance: ir.Usage{}.Of(symbol, place).Variance()}
			}
			class.SetParameters(parameters...)
			classes[symbol] = declare(out, class)
		}
		out = edit.Types(out, edit.Renaming(classes))
		for _, class := range out.Classes {
			for m, member := range class.Members {
				if member.Access == ir.Method && member.Type[0] >= 0 {
					class.Members[m].Access = ir.ReadOnly
				}
			}
		}
		return ifChanged(out, len(classes) > 0)
	}
}

// withFieldsBoxed puts the type of each member that is no method under a covariant class.
func withFieldsBoxed(program *ir.Program) *ir.Program {
	out := edit.Types(program, slices.Clone)
	box := declare(out, ir.Class{
		Kind:     ir.Nominal,
		Variance: ir.Covariant,
		Members:  []ir.Member{{Name: "unboxed", Type: ir.FunctionForm.Of(ir.Type{ir.Param})}},
	})
	for _, class := range out.Classes {
		for m, member := range class.Members {
			if member.Access != ir.Method {
				class.Members[m].Type = box.Of(member.Type)
			}
		}
	}
	return out
}

// withoutVariables makes a class of each variable whose bound can be a base.
func withoutVariables(program *ir.Program) *ir.Program {
	out := edit.Types(program, slices.Clone)
	last := &out.Queries[len(out.Queries)-1]
	classes := map[ir.Symbol]ir.Symbol{}
	for place, variable := range last.Variables {
		if bound := variable.Bound[0]; bound == ir.Top || bound.Form() == ir.VariableForm || bound >= 0 && !program.Is(bound, ir.Alias) {
			classes[ir.VariableForm.With(place)] = declare(out, ir.Class{Kind: ir.Nominal, Nullary: true})
		}
	}
	*last = last.Mapped(edit.Renaming(classes))
	for variable, class := range classes {
		if bound := last.Variables[variable.Number()].Bound; bound[0] != ir.Top {
			out.Classes[class].Bases = []ir.Type{bound}
		}
	}
	if len(classes) == 0 || out.Validate() != nil {
		return nil
	}
	return edit.Reached(out)
}

// specialised gives each closed use of a generic protocol a protocol of its own.
func specialised(program *ir.Program) *ir.Program {
	const most = 40
	out := edit.Types(program, slices.Clone)
	copies := map[string]ir.Symbol{}
	var specialise func(ir.Symbol, []ir.Type) ir.Type
	specialise = func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
		t := symbol.Of(arguments...)
		free := slices.ContainsFunc(t, func(s ir.Symbol) bool { return isParameter(s) || s.Form() == ir.VariableForm })
		if copied, made := copies[fmt.Sprint(t)]; made {
			return ir.Type{copied}
		} else if !out.Is(symbol, ir.Protocol) || len(arguments) == 0 || free || len(copies) == most {
			return t
		}
		class := program.Classes[symbol].Mapped(func(member ir.Type) ir.Type { return member.Substitute(arguments) })
		class.SetParameters()
		copied := declare(out, class)
		copies[fmt.Sprint(t)] = copied
		class = out.Classes[copied].Mapped(func(member ir.Type) ir.Type { return ir.Fold(out, member, specialise) })
		out.Classes[copied] = class
		return ir.Type{copied}
	}
	rebuild := func(t ir.Type) ir.Type { return ir.Fold(out, t, specialise) }
	for c, class := range program.Classes {
		class = class.Mapped(rebuild)
		out.Classes[c] = class
	}
	for i, query := range program.Queries {
		out.Queries[i] = query.Mapped(rebuild)
	}
	if len(copies) == 0 || out.Validate() != nil {
		return nil
	}
	return edit.Reached(out)
}

// withoutNestedProtocol leaves no generic protocol to be matched within itself.
func withoutNestedProtocol(program *ir.Program) *ir.Program {
	return ifStep(isNestedProtocol, withoutGenericProtocols)(program)
}

func withoutGenericProtocols(program *ir.Program) *ir.Program {
	program = inlinedIfPossible(program)
	return specialised(cmp.Or(withoutVariables(program), program))
}

// withoutRedundantUnions first writes a protocol out, if such a union comes only of its arguments.
func withoutRedundantUnions(program *ir.Program) *ir.Program {
	equate := equated(equatesRedundantUnion)
	if out := equate(program); out != program {
		return out
	}
	return cmp.Or(InTurn(withoutGenericProtocols, equate)(program), program)
}

// withoutUnitedParameters puts a tuple, which has the same variance, for each union that holds one of a protocol's several parameters.
func withoutUnitedParameters(program *ir.Program) *ir.Program {
	program = inlinedIfPossible(program)
	out := edit.Types(program, slices.Clone)
	for c, class := range program.Classes {
		if class.Kind != ir.Protocol || class.Arity() < 2 {
			continue
		}
		out.Classes[c] = class.Mapped(func(t ir.Type) ir.Type {
			return ir.Fold(program, t, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
				if symbol.Form() == ir.UnionForm && slices.ContainsFunc(slices.Concat(arguments...), isParameter) {
					return ir.TupleForm.Of(arguments...)
				}
				return symbol.Of(arguments...)
			})
		})
	}
	return ifDifferent(program, out)
}

// withoutEmptyVariables puts Bottom for each variable whose bound is that.
func withoutEmptyVariables(program *ir.Program) *ir.Program {
	out := edit.Types(program, slices.Clone)
	last := &out.Queries[len(out.Queries)-1]
	for place, variable := range last.Variables {
		if !slices.ContainsFunc(itemsOf(program, variable.Bound), func(item ir.Type) bool { return item[0] != ir.Bottom }) {
			*last = last.Mapped(edit.Renaming(map[ir.Symbol]ir.Symbol{ir.VariableForm.With(place): ir.Bottom}))
		}
	}
	if ifDifferent(program, out) == nil {
		return nil
	}
	return edit.Reached(out)
}

// withFunctionFieldsBoxed returns the rewriting that boxes the fields, if one that passes a test is a function.
func withFunctionFieldsBoxed(test func(*ir.Class, ir.Member) bool) Rewriting {
	return func(program *ir.Program) *ir.Program {
		if ifSome(program, func(_ ir.Symbol, class *ir.Class) bool {
			return slices.ContainsFunc(class.Members, func(member ir.Member) bool {
				return member.Access == ir.Field && test(class, member) && hasItem(program, member.Type, ir.FunctionForm)
			})
		}) == nil {
			return nil
		}
		return withFieldsBoxed(program)
	}
}

func hasParameter(_ *ir.Class, member ir.Member) bool {
	return slices.ContainsFunc(member.Type, isParameter)
}

func isOfProtocol(class *ir.Class, _ ir.Member) bool { return class.Kind == ir.Protocol }
