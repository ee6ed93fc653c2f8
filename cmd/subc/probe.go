package main

import (
	"cmp"
	"context"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/cmd/subc/internal/progress"
	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
)

type probeCommand struct {
	MaxDepth count `placeholder:"N" help:"Look for a limit up to this depth (default: 50000, or 2000 in the stepped style)."`
	checkerFlags
	reportFlags
	styleFlag
}

func (*probeCommand) Help() string {
	return "It measures afresh, and check then judges by what it found.\n\n" + example("subc probe", "subc probe --checker pyright --markdown -")
}

func (cmd *probeCommand) Run(ctx context.Context, c *console) error {
	tools, err := cmd.findInstalled(ctx, cmd.style())
	if err != nil {
		return err
	}
	options := probe.Options{Style: cmd.style(), Ceiling: 50_000, Timeout: time.Duration(cmd.Timeout), Memory: int64(cmd.Memory)}
	if cmd.style() == backends.Stepped {
		options.Ceiling = 2000
	}
	options.Ceiling = cmp.Or(int64(cmd.MaxDepth), options.Ceiling)
	reports := make([]*probe.Report, len(tools))
	bar := progress.Start(c.stderr, len(tools))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(int(cmd.Jobs), checkers.DefaultJobs()))
	for i, checker := range tools {
		group.Go(func() (err error) {
			bar.Advance(checker.Name, 0)
			reports[i], err = probe.Survey(ctx, checker, options)
			bar.Advance("", 1)
			return err
		})
	}
	err = group.Wait()
	bar.Stop()
	if err != nil {
		return err
	}
	matrix := render.ProbeMatrix(reports)
	return c.present(cmd.JSON, map[string]any{"schema": jsonSchema, "checkers": reports}, func() string { return matrix.Text(c.stdout) },
		document{cmd.HTML, matrix.Page}, document{cmd.Markdown, matrix.Markdown})
}
