// Package fuzz looks for faults in checkers: it generates class tables with
// known answers, keeps the cases that a checker gets wrong, and shrinks them.
package fuzz

import (
	"context"

	"github.com/subtyping-machines/subc/checkers/fuzz/internal/cases"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// LatestGenerator is the version of the cases that a new campaign gets. Version 2 gives one number in 16 to the compact
// encoding, and one to an ill-formed declaration. In version 3 most are tables of trees, with several queries each.
// In version 4, half of those have the forms that only Python has.
const LatestGenerator = cases.LatestGenerator

// A Case is a class table with a query, and the solver's answer to it. Any further queries come before that one.
type Case struct {
	Program *ir.Program
	solve.Result
	// earlier holds the answers to those. It is a pointer, so that cases stay comparable.
	earlier *[]solve.Result
}

// NewCase makes a case of one query of a table and the solver's result for it.
func NewCase(table *ir.Program, query ir.Query, result solve.Result) Case {
	return exported(engine.NewCase(table, query, result))
}

// NewSequence makes a case of all the queries of a program, in their order, and the solver's result for each.
func NewSequence(program *ir.Program, results []solve.Result) Case {
	return exported(engine.NewSequence(program, results))
}

// Generate returns the case of the first generator with the given number. It depends on nothing but the seed and the number.
func Generate(ctx context.Context, seed uint64, number int) (Case, error) {
	c, err := cases.New(cases.Options{Generator: 1, Seed: seed}).Case(ctx, number)
	return exported(c), err
}

func exported(c engine.Case) Case {
	if len(c.Earlier) == 0 {
		return Case{Program: c.Program, Result: c.Result}
	}
	return Case{Program: c.Program, Result: c.Result, earlier: &c.Earlier}
}

func (c Case) forEngine() engine.Case {
	if c.earlier == nil {
		return engine.Case{Program: c.Program, Result: c.Result}
	}
	return engine.Case{Program: c.Program, Result: c.Result, Earlier: *c.earlier}
}
