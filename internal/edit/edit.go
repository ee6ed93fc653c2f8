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

// IsEditable reports whether an entry is a declaration of the program's own, and no built-in class, enum, literal or shape.
func IsEditable(class *ir.Class) bool {
	switch class.Kind {
	case ir.ByUse, ir.Nominal, ir.Protocol, ir.Alias, ir.Record:
		return class.Native == "" && len(class.Cases) == 0
	case ir.Literal, ir.Signature, ir.Opaque, ir.Variadic, ir.TypeVariable:
	}
	return false
}

func hasOwnTypes(class *ir.Class) bool { return IsEditable(class) || class.Kind == ir.TypeVariable }

// OwnTypes is Types, but leaves alone what the language itself says of its classes.
func OwnTypes(program *ir.Program, change func(ir.Type) ir.Type) *ir.Program {
	changed := &ir.Program{Classes: slices.Clone(program.Classes), Queries: make([]ir.Query, len(program.Queries))}
	for c := range program.Classes {
		if class := &program.Classes[c]; hasOwnTypes(class) {
			changed.Classes[c] = class.Mapped(change)
		}
	}
	for i, query := range program.Queries {
		changed.Queries[i] = query.Mapped(change)
	}
	return changed
}

// AllTypes lists the program's own: those of its declarations, and then those of its queries.
func AllTypes(program *ir.Program) (types []ir.Type) {
	for c := range program.Classes {
		if class := &program.Classes[c]; hasOwnTypes(class) {
			types = append(types, class.Types()...)
		}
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
	return OwnTypes(program, func(t ir.Type) ir.Type {
		number--
		if number == -1 {
			return replacement
		}
		return t
	})
}

// Parts rebuilds every type.
func Parts(program *ir.Program, build func(symbol ir.Symbol, arguments []ir.Type) ir.Type) *ir.Program {
	return OwnTypes(program, func(t ir.Type) ir.Type { return ir.Fold(program, t, build) })
}

// Replace puts one type in the place of another, wherever that stands.
func Replace(program *ir.Program, old, replacement ir.Type) *ir.Program {
	return OwnTypes(program, func(t ir.Type) ir.Type {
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

// WithoutUnions puts Top for each union. A fault that remains is none that another item could absorb.
func WithoutUnions(program *ir.Program) *ir.Program {
	return Parts(program, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
		if symbol.Form() == ir.UnionForm {
			return ir.Type{ir.Top}
		}
		return symbol.Of(arguments...)
	})
}
