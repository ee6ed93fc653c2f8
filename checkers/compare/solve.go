package compare

import (
	"context"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

// Solve makes the suite of a problem.
func Solve(ctx context.Context, problem *pipeline.Problem, limits machine.Limits) (*Suite, error) {
	answers, err := problem.Solve(ctx, limits)
	if err != nil {
		return nil, err
	}
	suite := NewSuite(problem.Program, answers)
	suite.Python = problem.Python
	suite.Packable = problem.Packable()
	suite.Ordered = problem.Table == nil
	return suite, nil
}

// SolveProgram is Solve for a bare class table, each query within maxDeductions.
func SolveProgram(ctx context.Context, program *ir.Program, maxDeductions int64) (*Suite, error) {
	return Solve(ctx, &pipeline.Problem{Program: program}, machine.Limits{Steps: maxDeductions})
}

// SolveWords is Solve for a lowered machine, each input within maxSteps.
func SolveWords(ctx context.Context, table *lower.Table, inputs []formats.Input, maxSteps int64) (*Suite, error) {
	problem, err := pipeline.Pose("", table, inputs)
	if err != nil {
		return nil, err
	}
	return Solve(ctx, problem, machine.Limits{Steps: maxSteps})
}
