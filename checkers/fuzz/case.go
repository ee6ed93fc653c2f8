package fuzz

import (
	"context"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/internal/programs/edit"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Case is a class table with a query, and the solver's answer to it. Any further queries come before that one.
type Case struct {
	Program *ir.Program
	solve.Result
	// before holds the answers to those. It is a pointer, so that cases stay comparable.
	before *[]solve.Result
	// spelling, if set, takes the place of the campaign's.
	spelling backends.Spelling
}

// NewCase makes a case of one query of a table and the solver's result for it.
func NewCase(table *ir.Program, query ir.Query, result solve.Result) Case {
	return NewSequence(&ir.Program{Classes: table.Classes, Queries: []ir.Query{query}}, []solve.Result{result})
}

// NewSequence makes a case of all the queries of a program, in their order, and the solver's result for each.
func NewSequence(program *ir.Program, results []solve.Result) Case {
	last := len(results) - 1
	c := Case{Program: program, Result: results[last]}
	if last > 0 {
		c.before = new(results[:last:last])
	}
	return c
}

func (c Case) earlier() []solve.Result {
	if c.before == nil {
		return nil
	}
	return *c.before
}

func (c Case) query() ir.Query { return c.Program.Queries[len(c.earlier())] }

func (c Case) results() []solve.Result { return append(c.earlier(), c.Result) }

// upTo ends the case at one of its queries.
func (c Case) upTo(query int) Case {
	return NewSequence(&ir.Program{Classes: c.Program.Classes, Queries: c.Program.Queries[:query+1]}, c.results()[:query+1])
}

func (c Case) alone() Case { return NewCase(c.Program, c.query(), c.Result) }

// reached drops what the queries do not lead to.
func (c Case) reached() Case {
	c.Program = edit.Reached(c.Program)
	return c
}

func (c Case) bare() Case { return c.alone().reached() }

// grows reports whether the query outgrows the solver on a table so small that a checker must still end.
func (c Case) grows() bool {
	const small = 40
	return c.Limited && len(c.Program.Classes) <= small && c.Program.Expansive()
}

// workingDepth is that from which a query's stack and time are sized.
func workingDepth(result solve.Result) int64 {
	if result.Verdict == solve.Unknown {
		return 1
	}
	return result.Depth
}

func (c Case) deepest() (depth int64) {
	for _, result := range c.results() {
		depth = max(depth, workingDepth(result))
	}
	return depth
}

// budget is enough deductions for any smaller case that is worth a try.
func (c Case) budget() (deductions int64) {
	if !shape.IsPlain(c.Program) {
		deductions = shape.MostSubgoals / 4
	}
	for _, result := range c.results() {
		if result.Verdict.Decided() {
			deductions = max(deductions, 2*result.Deductions+100)
		}
	}
	return deductions
}

func (c Case) symptoms(answers []checkers.Answer) (symptoms []symptom) {
	for query, result := range c.results() {
		symptoms = append(symptoms, symptomOf(Case{Result: result}, answers[query]))
	}
	return symptoms
}

// keeping drops the queries that fail a test on their own. It returns false if none is left.
func (c Case) keeping(wanted func(Case) bool) (Case, bool) {
	kept := &ir.Program{Classes: c.Program.Classes}
	var results []solve.Result
	for i, result := range c.results() {
		if wanted(NewCase(c.Program, c.Program.Queries[i], result)) {
			kept.Queries, results = append(kept.Queries, c.Program.Queries[i]), append(results, result)
		}
	}
	if len(results) == 0 {
		return Case{}, false
	}
	return NewSequence(kept, results), true
}

func (c Case) jobs() (jobs []batch.Job) {
	for i, result := range c.results() {
		jobs = append(jobs, batch.Job{Table: c.Program, Query: c.Program.Queries[i], Depth: workingDepth(result), IllFormed: result.Verdict == mustBeRefused})
	}
	return jobs
}

// solved answers each query of a program within the given number of deductions.
func solved(ctx context.Context, program *ir.Program, limit int64) (Case, error) {
	solver, err := solve.New(program)
	results := make([]solve.Result, len(program.Queries))
	for i := 0; i < len(results) && err == nil; i++ {
		results[i], err = solver.Solve(ctx, program.Queries[i], limit)
	}
	return NewSequence(program, results), err
}
