package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/subtyping-machines/subc/checkers/census"
	"github.com/subtyping-machines/subc/cmd/subc/internal/progress"
	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
)

type censusCommand struct {
	Families []keyword `arg:"" optional:"" name:"family" predictor:"family" help:"The kinds of type to ask about: ${families} (default: all)."`
	Output   string    `short:"o" default:"subc-census" placeholder:"DIR" predictor:"file" help:"The folder for the findings and census.json (default: subc-census)."`
	checkerFlags
	baselineFlag
	reportFlags
}

func (*censusCommand) Help() string {
	return "A wrong pair is least if no simpler pair is wrong in the same way. " +
		"It exits with 1 if a least pair is not a known fault of that checker, or with --baseline if the baseline gets a wrong pair right. " +
		"Otherwise it exits with 3 if a checker left pairs unanswered, and else with 0.\n\n" +
		example(
			"subc census tuple record --checker mypy,ty --html census.html",
			"subc census --checker ty=target/release/ty --baseline ty",
		)
}

type censusReport struct {
	Schema int `json:"schema"`
	*census.Report
}

func (cmd *censusCommand) Run(ctx context.Context, c *console) error {
	// A census makes much garbage and keeps little, so fewer collections save a fifth of its time.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
	}
	// After an interrupt there is both a report and an error.
	report, stopped := cmd.take(ctx, c)
	if report == nil {
		return stopped
	}
	versioned := censusReport{jsonSchema, report}
	shown := render.Census{Report: report, Dir: cmd.Output}
	err := c.present(cmd.JSON, versioned, func() string { return shown.Text(c.stdout) },
		jsonDocument(filepath.Join(cmd.Output, "census.json"), versioned),
		document{cmd.HTML, shown.Page},
		document{cmd.Markdown, shown.Markdown},
	)
	switch {
	case stopped != nil || err != nil:
		return errors.Join(stopped, err)
	case report.HasNewFault():
		return exitNegative
	case report.HasGaps():
		return exitInconclusive
	default:
		return nil
	}
}

func (cmd *censusCommand) take(ctx context.Context, c *console) (*census.Report, error) {
	baseline, err := cmd.findBaseline(ctx, form{}, &cmd.checkerFlags)
	if err != nil {
		return nil, err
	}
	tools, err := cmd.findInstalled(ctx, form{})
	if err != nil {
		return nil, err
	}
	var families []string
	for _, family := range cmd.Families {
		families = append(families, strings.Split(string(family), ",")...)
	}
	bar := progress.Start(c.stderr, 0)
	defer bar.Stop()
	return census.Census{
		Families: families,
		Checkers: tools,
		Baseline: baseline,
		Limits:   cmd.limits(),
		Jobs:     int(cmd.Jobs),
		Dir:      cmd.Output,
		Planned:  bar.Extend,
		Progress: bar.Advance,
	}.Run(ctx)
}
