package main

import (
	"context"
	"fmt"
	"strings"
	"sync"

	"github.com/subtyping-machines/subc/ir/source"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/cmd/internal/compile"
	"github.com/subtyping-machines/subc/cmd/internal/runview"
	"github.com/subtyping-machines/subc/cmd/internal/usual"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

type compileCommand struct {
	sourceArguments
	Target []string `short:"t" default:"python" predictor:"target" help:"Any of python, java, csharp, scala, typescript and ir."`
	Output string   `short:"o" default:"." placeholder:"DIR" predictor:"file" help:"The folder for the files (default: this one), or - to print one target."`
	encodingFlags
	styleFlag
	fuelFlag
	spellingFlag
	stepFlags
}

func (*compileCommand) Help() string {
	return example("subc --target python,java,csharp palindromes abba -o out")
}

const irTarget = "ir"

func (cmd *compileCommand) Run(ctx context.Context, c *console) error {
	if err := cmd.check(cmd.style()); err != nil {
		return err
	}
	in, err := c.load(ctx, cmd.sourceArguments, cmd.encodingFlags)
	if err != nil {
		return err
	}
	job := compile.Job{
		Problem: in, Style: cmd.style(), Spelling: cmd.spelling(), Fuel: int(cmd.Fuel), Cutoffs: usual.Cutoffs(),
		Answers: sync.OnceValues(func() ([]pipeline.Answer, error) { return in.Solve(ctx, cmd.bounds()) }),
	}
	if in.Python != nil {
		if err := runview.NeedQuery(in); err != nil {
			return err
		}
	}
	return c.writeTargets(cmd.Source, cmd.Output, cmd.Target, func(target string) (*backends.Program, error) {
		program, remarks, err := cmd.emit(ctx, job, target)
		for _, remark := range remarks {
			c.say("%s", source.Printable(remark))
		}
		return program, err
	})
}

func (cmd *compileCommand) emit(ctx context.Context, job compile.Job, target string) (*backends.Program, []string, error) {
	if strings.EqualFold(target, irTarget) {
		return job.EmitTable(ctx)
	}
	language, err := targets.Named(target)
	if err != nil {
		return nil, nil, fmt.Errorf("--target: %w", err)
	}
	if err := cmd.check(cmd.style(), language); err != nil {
		return nil, nil, err
	}
	return job.Emit(ctx, language)
}
