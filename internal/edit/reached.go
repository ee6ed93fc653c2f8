package edit

import (
	"maps"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// Reached drops the declarations and variables that the queries do not lead to.
// The classes that the language gives a role stay, unless what is left has no need of them.
func Reached(program *ir.Program) *ir.Program {
	kept := reached(program, nil)
	isOfLanguage := func(member ir.Member) bool { return strings.HasPrefix(member.Name, "__") }
	if kept.IsText() && !slices.ContainsFunc(kept.Classes, func(c ir.Class) bool { return slices.ContainsFunc(c.Members, isOfLanguage) }) {
		return kept
	}
	return ReachedWithRoles(program)
}

// ReachedWithRoles is Reached, but always keeps the classes with a role that could bear on an answer.
func ReachedWithRoles(program *ir.Program) *ir.Program {
	roles := []ir.Role{ir.OfEverything, ir.OfTuples, ir.OfFunctions}
	kept := reached(program, roles)
	if slices.ContainsFunc(kept.Classes, func(c ir.Class) bool { return c.Kind == ir.Record }) {
		return reached(program, append(roles, ir.OfStrings, ir.OfMappings, ir.OfDictionaries))
	}
	return kept
}

func reached(program *ir.Program, roles []ir.Role) *ir.Program {
	kept := &ir.Program{}
	var open []ir.Symbol
	for _, role := range roles {
		if class, found := program.WithRole(role); found {
			open = append(open, class)
		}
	}
	for _, query := range program.Queries {
		query = withoutIdleVariables(query)
		kept.Queries = append(kept.Queries, query)
		open = append(open, slices.Concat(query.Types()...)...)
	}
	names := map[ir.Symbol]ir.Symbol{}
	for ; len(open) > 0; open = open[1:] {
		if _, met := names[open[0]]; !met && open[0] >= 0 {
			names[open[0]] = 0
			open = append(open, slices.Concat(program.Classes[open[0]].Types()...)...)
		}
	}
	for _, class := range slices.Sorted(maps.Keys(names)) {
		names[class] = ir.Symbol(len(kept.Classes))
		kept.Classes = append(kept.Classes, program.Classes[class])
	}
	return Types(kept, Renaming(names))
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
