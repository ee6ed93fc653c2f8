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
	spellingsFlag
}

func (*probeCommand) Help() string {
	return "It measures afresh, and check then judges by what it found.\n\n" +
		example("subc probe", "subc probe --checker pyright --markdown -")
}

func (cmd *probeCommand) Run(ctx context.Context, c *console) error {
	spellings := cmd.spellings(cmd.style())
	tools, err := cmd.findInstalled(ctx, form{cmd.style(), spellings})
	if err != nil {
		return err
	}
	options := probe.Options{Style: cmd.style(), Ceiling: 50_000, Timeout: time.Duration(cmd.Timeout), Memory: int64(cmd.Memory)}
	if cmd.style() == backends.Stepped {
		options.Ceiling = 2000
	}
	options.Ceiling = cmp.Or(int64(cmd.MaxDepth), options.Ceiling)
	columns := checkers.Columns(tools, spellings)
	reports := make([]*probe.Report, len(columns))
	bar := progress.Start(c.stderr, len(columns))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(int(cmd.Jobs), checkers.DefaultJobs()))
	for i, column := range columns {
		group.Go(func() (err error) {
			bar.Advance(column.Checker.Name, 0)
			options := options
			options.Spelling = column.Spelling
			reports[i], err = probe.Survey(ctx, column.Checker, options)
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
