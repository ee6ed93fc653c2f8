package shape

import (
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
)

// HasBranchingRecursion reports whether an alias or a record recurs in several places. That can cost pyright minutes.
func HasBranchingRecursion(program *ir.Program) bool {
	return HasBranchingAlias(program) || hasBranchingRecord(program)
}

func hasBranchingRecord(program *ir.Program) bool {
	if !slices.ContainsFunc(program.Classes, func(c ir.Class) bool { return c.Kind == ir.Record }) {
		return false
	}
	cycles := program.Cycles()
	for c, class := range program.Classes {
		recursions := slices.DeleteFunc(slices.Concat(class.Types()...), func(symbol ir.Symbol) bool {
			return symbol < 0 || cycles[symbol] != cycles[c]
		})
		if class.Kind == ir.Record && cycles[c] != 0 && len(recursions) > 1 {
			return true
		}
	}
	return false
}

// HasBranchingAlias reports whether a recursive alias holds more than one, itself included.
// Each such table can cost pyright or zuban minutes.
// A plain alias that repeats its argument can hide the second.
func HasBranchingAlias(program *ir.Program) bool {
	// The shrinker asks this of every candidate, and few have such an alias.
	recurs := slices.ContainsFunc(program.Cycles(ir.Alias), func(cycle int) bool { return cycle != 0 })
	return recurs && (branchesAsWritten(program) || branchesAsWritten(edit.Inlined(program)))
}

func branchesAsWritten(program *ir.Program) bool {
	cycles := program.Cycles(ir.Alias)
	leads := edit.Leading(program, func(class ir.Symbol) bool { return cycles[class] != 0 })
	for c, class := range program.Classes {
		recursions := slices.DeleteFunc(slices.Clone(class.Body), func(symbol ir.Symbol) bool {
			return !leads[symbol] || !program.Is(symbol, ir.Alias)
		})
		if cycles[c] != 0 && len(recursions) > 1 {
			return true
		}
	}
	return false
}

// RecursThroughFunction reports whether a program's first query has variables, and leads to a generic alias that recurs
// through a function. pyright is known to hang on that, and one such query in a batch costs as much as a thousand cases.
func RecursThroughFunction(program *ir.Program) bool {
	if len(program.Queries[0].Variables) == 0 {
		return false
	}
	program = edit.Inlined(edit.Reached(program))
	cycles := program.Cycles(ir.Alias)
	for alias, class := range program.Classes {
		isFunction := func(symbol ir.Symbol) bool { return symbol.Form() == ir.FunctionForm }
		if cycles[alias] != 0 && class.Arity() > 0 && slices.ContainsFunc(class.Body, isFunction) {
			return true
		}
	}
	return false
}
