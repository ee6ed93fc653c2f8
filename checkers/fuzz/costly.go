package fuzz

import (
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/programs/edit"
	"github.com/subtyping-machines/subc/ir"
)

// Generator 3 leaves these shapes out.

// branches reports whether a recursive alias holds more than one, itself included. Each such table can cost pyright or zuban minutes.
// A plain alias that repeats its argument can hide the second.
func branches(program *ir.Program) bool {
	// The shrinker asks this of every candidate, and few have such an alias.
	recurs := slices.ContainsFunc(program.Cycles(ir.Alias), func(cycle int) bool { return cycle != 0 })
	return recurs && (branchesAsWritten(program) || branchesAsWritten(edit.Inlined(program)))
}

func branchesAsWritten(program *ir.Program) bool {
	cycles := program.Cycles(ir.Alias)
	leads := edit.Leading(program, func(class ir.Symbol) bool { return cycles[class] != 0 })
	for c, class := range program.Classes {
		if cycles[c] != 0 && len(slices.DeleteFunc(slices.Clone(class.Body), func(symbol ir.Symbol) bool { return !leads[symbol] || !program.Is(symbol, ir.Alias) })) > 1 {
			return true
		}
	}
	return false
}

// spins reports whether a query with variables leads to a generic alias that recurs through a function. pyright is known to hang on that,
// and to find one such query in a batch takes as long as a thousand cases do.
func spins(c Case) bool {
	if len(c.Program.Queries[0].Variables) == 0 {
		return false
	}
	program := edit.Inlined(c.reached().Program)
	cycles := program.Cycles(ir.Alias)
	for alias, class := range program.Classes {
		if cycles[alias] != 0 && class.Arity() > 0 && slices.ContainsFunc(class.Body, func(symbol ir.Symbol) bool { return symbol.Form() == ir.FunctionForm }) {
			return true
		}
	}
	return false
}
