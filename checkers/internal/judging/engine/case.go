package engine

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
)

// MustBeRefused is the right answer to an ill-formed table.
const MustBeRefused = solve.Verdict(checkers.Refused)

// A Case is a class table with a query, and the solver's answer to it. Any further queries come before that one.
type Case struct {
	Program *ir.Program
	solve.Result
	// Earlier holds the answers to those further queries.
	Earlier []solve.Result
	// Spelling, if set, takes the place of the subject's.
	Spelling backends.Spelling
	// given is nil unless the case is one query of a File.
	given *given
}

// NewCase makes a case of one query of a table and the solver's result for it.
func NewCase(table *ir.Program, query ir.Query, result solve.Result) Case {
	return Case{Program: &ir.Program{Classes: table.Classes, Queries: []ir.Query{query}}, Result: result}
}

// NewSequence makes a case of all the queries of a program, in their order, and the solver's result for each.
func NewSequence(program *ir.Program, results []solve.Result) Case {
	last := len(results) - 1
	return Case{Program: program, Result: results[last], Earlier: results[:last:last]}
}

// IllFormed makes a case of a program whose table has a fault.
func IllFormed(program *ir.Program) Case {
	return Case{Program: program, Result: solve.Result{Verdict: MustBeRefused}}
}

// Solve makes a case of a program, and answers each query within the given number of deductions.
func Solve(ctx context.Context, program *ir.Program, limit int64) (Case, error) {
	solver, err := solve.New(program)
	if err != nil {
		return Case{}, err
	}
	results := make([]solve.Result, len(program.Queries))
	for i, query := range program.Queries {
		results[i], err = solver.Solve(ctx, query, limit)
		if err != nil {
			return Case{}, err
		}
	}
	return NewSequence(program, results), nil
}

// Query returns the last query, which is the one that the case is about.
func (c Case) Query() ir.Query { return c.Program.Queries[len(c.Earlier)] }

// Results returns the solver's result for each query.
func (c Case) Results() []solve.Result { return append(slices.Clip(c.Earlier), c.Result) }

// IsIllFormed reports whether the right answer is to refuse the table.
func (c Case) IsIllFormed() bool { return c.Verdict == MustBeRefused }

// Grows reports whether the query outgrows the solver, on a table so small that a checker must still end.
func (c Case) Grows() bool {
	const small = 40
	return c.Limited && len(c.Program.Classes) <= small && c.Program.Expansive()
}

// UpTo ends the case at one of its queries.
func (c Case) UpTo(query int) Case {
	return c.withQueries(c.Program.Queries[:query+1], c.Results()[:query+1])
}

// withQueries keeps the table and the spelling of a case.
func (c Case) withQueries(queries []ir.Query, results []solve.Result) Case {
	other := NewSequence(&ir.Program{Classes: c.Program.Classes, Queries: queries}, results)
	other.Spelling = c.Spelling
	return other
}

// LastOnly drops the earlier queries.
func (c Case) LastOnly() Case { return c.withQueries([]ir.Query{c.Query()}, []solve.Result{c.Result}) }

// Reached drops the declarations that the queries do not lead to.
func (c Case) Reached() Case {
	c.Program = edit.Reached(c.Program)
	return c
}

// Keeping drops the queries that fail a test on their own. It returns false if none is left.
func (c Case) Keeping(wanted func(Case) bool) (Case, bool) {
	var queries []ir.Query
	var results []solve.Result
	for i, result := range c.Results() {
		query := c.Program.Queries[i]
		if wanted(NewCase(c.Program, query, result)) {
			queries = append(queries, query)
			results = append(results, result)
		}
	}
	if len(results) == 0 {
		return Case{}, false
	}
	return c.withQueries(queries, results), true
}

// WorkingDepth is the depth from which the stack and the time for the last query are sized.
func (c Case) WorkingDepth() int64 { return c.workingDepthOf(c.Result) }

func (c Case) workingDepthOf(result solve.Result) int64 {
	switch {
	case c.given != nil:
		return pipeline.Answer{Verdict: result.Verdict, Depth: result.Depth}.WorkingDepth()
	case result.Verdict == solve.Unknown:
		return 1
	default:
		return result.Depth
	}
}

// Deepest is the greatest working depth of any query.
func (c Case) Deepest() (depth int64) {
	for _, result := range c.Results() {
		depth = max(depth, c.workingDepthOf(result))
	}
	return depth
}

// jobsOf has a job for each query of each case. The queries of a File share its table.
func jobsOf(cases []Case) (jobs []batch.Job) {
	for _, c := range cases {
		for i, result := range c.Results() {
			job := batch.Job{
				Table:     c.Program,
				Query:     c.Program.Queries[i],
				Depth:     c.workingDepthOf(result),
				IllFormed: result.Verdict == MustBeRefused,
			}
			if c.given != nil {
				job.Table = c.given.file.program
				job.Label = c.given.label
				job.Number = c.given.number
			}
			jobs = append(jobs, job)
		}
	}
	return jobs
}
