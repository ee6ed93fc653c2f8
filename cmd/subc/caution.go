package main

import (
	"context"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// warnOfDepth says so if the language's usual checker is known to get a query wrong at its depth.
func (cmd *compileCommand) warnOfDepth(ctx context.Context, c *console, program *ir.Program, target string) error {
	language, _ := targets.Named(target)
	for _, tool := range checkers.Tools() {
		limit, _ := tool.Surveyed(cmd.style(), cmd.spelling())
		if !tool.Usual || tool.Language != language.Name || !probe.Failure(limit.Past).Silent() {
			continue
		}
		deeper, err := deeperThan(ctx, program, limit.Depth)
		if err != nil || !deeper {
			return err
		}
		remedy := "--style stepped gets a right answer from it"
		if cmd.spelling() != backends.Declared {
			remedy = "--spelling declared with " + remedy
		}
		c.say("warning: a query is deeper than %d, past which %s %s whatever the answer; %s", limit.Depth, tool.Title(), limit.Past, remedy)
	}
	return nil
}

// deeperThan follows each query only as far as it takes to tell.
func deeperThan(ctx context.Context, program *ir.Program, depth int64) (bool, error) {
	solver, err := solve.New(program)
	if err != nil {
		return false, err
	}
	for _, query := range program.Queries {
		if solved, err := solver.Solve(ctx, query, 2*(depth+1)); err != nil || solved.Depth > depth {
			return err == nil, err
		}
	}
	return false, nil
}
