package compare

import (
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Suite is a class table and its queries, with their known answers.
type Suite struct {
	// Program has one query for each case.
	Program *ir.Program
	Cases   []Case
	// About holds lines for the header of the emitted programs.
	About []string
	// Packable says that packing could lower the depth.
	Packable bool
	// Ordered says that the queries are a file's own, so that a checker answers for them in their order.
	Ordered bool
	// Python is set if the queries are those of a Python file, which the checkers then get unchanged.
	Python *python.Module
}

// A Case is one query, the reference answer, and what the checkers said.
type Case struct {
	// Input is the word, or for a bare class table the query.
	Input string `json:"input"`
	// Line is that of the query in a Python file.
	Line     int           `json:"line,omitempty"`
	Expected solve.Verdict `json:"expected"`
	// Steps counts the source machine's transitions.
	Steps int64 `json:"steps"`
	// Depth counts the Var deductions, and Deductions both Var and Super.
	Depth      int64 `json:"depth"`
	Deductions int64 `json:"deductions"`
	// Partial says that the solver stopped at its limit, so that Depth and Deductions are lower bounds.
	Partial bool `json:"partial,omitempty"`
	// Limit says, of an unknown answer, which limit was met and which flag lifts it.
	Limit string `json:"limit,omitempty"`
	// Reason, for a query of version 2, names the subgoal that fails or recurs, or says why the answer is not known.
	Reason  string   `json:"reason,omitempty"`
	Results []Result `json:"results"`
	// Tapes holds the machine's tapes at the end. TapeCut says that a part is left out.
	Tapes   []string `json:"-"`
	TapeCut bool     `json:"-"`
	// Remarks are those on a query of a Python file.
	Remarks python.Remarks `json:"-"`
}

// NewSuite pairs each query of a program with its right answer.
func NewSuite(program *ir.Program, answers []pipeline.Answer) *Suite {
	suite := &Suite{Program: program}
	for _, a := range answers {
		suite.Cases = append(suite.Cases, Case{
			Input: a.Input, Expected: a.Verdict, Steps: a.Steps, Depth: a.Depth, Deductions: a.Deductions,
			Partial: a.Partial, Limit: a.Limit, Reason: a.Reason, Results: []Result{}, Tapes: a.Tapes, TapeCut: a.TapeCut,
			Line: a.Line, Remarks: a.Remarks,
		})
	}
	return suite
}

// WorkingDepth is that of the case's answer.
func (c *Case) WorkingDepth() int64 {
	return pipeline.Answer{Verdict: c.Expected, Depth: c.Depth}.WorkingDepth()
}
