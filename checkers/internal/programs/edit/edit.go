// Package edit makes changed copies of a program, for shrinking and for experiments. A copy may be ill-formed.
package edit

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// Types changes each type of the declarations and the queries. The copy shares only parameters with the original.
func Types(program *ir.Program, change func(ir.Type) ir.Type) *ir.Program {
	changed := &ir.Program{Classes: make([]ir.Class, len(program.Classes)), Queries: make([]ir.Query, len(program.Queries))}
	for c := range program.Classes {
		changed.Classes[c] = program.Classes[c].Mapped(change)
	}
	for i, query := range program.Queries {
		changed.Queries[i] = query.Mapped(change)
	}
	return changed
}

// AllTypes lists those that Types changes, in its order.
func AllTypes(program *ir.Program) (types []ir.Type) {
	for c := range program.Classes {
		types = append(types, program.Classes[c].Types()...)
	}
	for _, query := range program.Queries {
		types = append(types, query.Types()...)
	}
	return types
}

// Symbols lists the distinct ones of all types.
func Symbols(program *ir.Program) []ir.Symbol {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(AllTypes(program)...))))
}

// OneType replaces one of AllTypes.
func OneType(program *ir.Program, number int, replacement ir.Type) *ir.Program {
	return Types(program, func(t ir.Type) ir.Type {
		number--
		if number == -1 {
			return replacement
		}
		return t
	})
}

// Parts rebuilds every type.
func Parts(program *ir.Program, build func(symbol ir.Symbol, arguments []ir.Type) ir.Type) *ir.Program {
	return Types(program, func(t ir.Type) ir.Type { return ir.Fold(program, t, build) })
}

// Replace puts one type in the place of another, wherever that stands.
func Replace(program *ir.Program, old, replacement ir.Type) *ir.Program {
	return Types(program, func(t ir.Type) ir.Type {
		for at := len(t) - len(old); at >= 0; at = min(at-1, len(t)-len(old)) {
			if slices.Equal(t[at:at+len(old)], old) {
				t = slices.Concat(t[:at], replacement, t[at+len(old):])
			}
		}
		return t
	})
}

// DropParameter takes one from the chosen declarations, within which a filler then stands for it.
func DropParameter(program *ir.Program, place int, filler ir.Symbol, chosen func(ir.Symbol) bool) *ir.Program {
	dropped := Parts(program, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
		if symbol >= 0 && chosen(symbol) {
			arguments = slices.Delete(arguments, place, place+1)
		}
		return symbol.Of(arguments...)
	})
	for c, class := range dropped.Classes {
		if !chosen(ir.Symbol(c)) {
			continue
		}
		var kept []ir.Parameter
		var arguments []ir.Type
		for old := range class.Arity() {
			arguments = append(arguments, ir.Type{filler})
			if old != place {
				arguments[old] = ir.Type{ir.ParamAt(len(kept))}
				kept = append(kept, class.Parameter(old))
			}
		}
		dropped.Classes[c] = class.Mapped(func(t ir.Type) ir.Type { return t.Substitute(arguments) })
		dropped.Classes[c].SetParameters(kept...)
	}
	return dropped
}

// Absorb changes a class so that it has the members and bases of one of its bases, in the place of that.
func Absorb(program *ir.Program, heir ir.Symbol, base int) {
	class := &program.Classes[heir]
	arguments := program.Arguments(class.Bases[base])
	inherited := program.Classes[class.Bases[base][0]].Mapped(func(t ir.Type) ir.Type { return t.Substitute(arguments) })
	class.Bases = slices.Concat(class.Bases[:base], inherited.Bases, class.Bases[base+1:])
	class.Members = slices.Concat(inherited.Members, class.Members)
}

// Reached drops the declarations and variables that the queries do not lead to.
func Reached(program *ir.Program) *ir.Program {
	reached, kept := map[ir.Symbol]ir.Symbol{}, &ir.Program{}
	var open []ir.Symbol
	for _, query := range program.Queries {
		query = withoutIdleVariables(query)
		kept.Queries = append(kept.Queries, query)
		open = append(open, slices.Concat(query.Types()...)...)
	}
	for ; len(open) > 0; open = open[1:] {
		if _, met := reached[open[0]]; !met && open[0] >= 0 {
			reached[open[0]] = 0
			open = append(open, slices.Concat(program.Classes[open[0]].Types()...)...)
		}
	}
	for c, class := range program.Classes {
		if _, met := reached[ir.Symbol(c)]; met {
			reached[ir.Symbol(c)] = ir.Symbol(len(kept.Classes))
			kept.Classes = append(kept.Classes, class)
		}
	}
	return Types(kept, Renaming(reached))
}

// Leading lists the declarations that lead to one which passes a test, or are one.
func Leading(program *ir.Program, test func(ir.Symbol) bool) map[ir.Symbol]bool {
	leads := map[ir.Symbol]bool{}
	for grew := true; grew; {
		grew = false
		for class := range ir.Symbol(len(program.Classes)) {
			mentioned := slices.Concat(program.Classes[class].Types()...)
			if !leads[class] && (test(class) || slices.ContainsFunc(mentioned, func(s ir.Symbol) bool { return leads[s] })) {
				leads[class], grew = true, true
			}
		}
	}
	return leads
}

// Renaming changes the symbols that it has a new one for.
func Renaming(names map[ir.Symbol]ir.Symbol) func(ir.Type) ir.Type {
	return func(t ir.Type) ir.Type {
		t = slices.Clone(t)
		for at, symbol := range t {
			if name, found := names[symbol]; found {
				t[at] = name
			}
		}
		return t
	}
}

func withoutIdleVariables(query ir.Query) ir.Query {
	names := map[ir.Symbol]ir.Symbol{}
	kept := ir.Query{Sub: query.Sub, Super: query.Super}
	for open := slices.Concat(query.Sub, query.Super); len(open) > 0; open = open[1:] {
		if _, met := names[open[0]]; !met && open[0].Form() == ir.VariableForm {
			variable := query.Variables[open[0].Number()]
			names[open[0]] = ir.VariableForm.With(len(kept.Variables))
			kept.Variables = append(kept.Variables, variable)
			open = append(open, variable.Bound...)
		}
	}
	return kept.Mapped(Renaming(names))
}

// WithoutUnions puts Top for each union. A fault that remains is none that another item could absorb.
func WithoutUnions(program *ir.Program) *ir.Program {
	return Parts(program, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
		if symbol.Form() == ir.UnionForm {
			return ir.Type{ir.Top}
		}
		return symbol.Of(arguments...)
	})
}
