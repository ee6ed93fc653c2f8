package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/fuzz"
	"github.com/subtyping-machines/subc/cmd/subc/internal/progress"
	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
	"github.com/subtyping-machines/subc/ir"
)

type fuzzCommand struct {
	Seed      uint64    `default:"1" help:"The same seed gives the same cases."`
	Cases     count     `placeholder:"N" help:"The number of random programs, each with up to 12 questions, in all shards together (default: 1000, unless there is a --duration)."`
	Duration  duration  `placeholder:"TIME" help:"Start no more batches after this time."`
	Shard     shard     `placeholder:"I/N" help:"Take only every Nth case, from the Ith on."`
	Output    string    `short:"o" default:"subc-fuzz" placeholder:"DIR" predictor:"file" help:"The folder for the findings (default: subc-fuzz). A second run there goes on from the first."`
	Merge     []string  `placeholder:"DIR" predictor:"file" help:"Run nothing: copy these shards' folders into the output, and report on it."`
	Shards    []string  `arg:"" optional:"" name:"dir" predictor:"file" help:"More folders for --merge."`
	Generator count     `placeholder:"N" help:"The version of the random programs (default: that of the folder, or else the latest)."`
	Features  []keyword `enum:"many,union,bottom,tuple,function,member,protocol,alias,variable,builtin,literal,any,class,signature,overload,variadic,record" placeholder:"LIST" help:"Generate only programs with some of ${enum}."`
	ShrinkAll bool      `help:"Shrink every failure, and not only one of each known cause and a few of the rest. It is slower, and may find more."`
	blameFlags
	spellingsFlag
	checkerFlags
	baselineFlag
	JSON bool   `group:"Reports" help:"Print JSON in place of the table."`
	HTML string `group:"Reports" placeholder:"FILE" predictor:"file" help:"Write a page of the findings."`
}

type blameFlags struct {
	IgnoreLimit bool `help:"Also blame a checker for wrong answers past its depth limit."`
	styleFlag
}

func (f blameFlags) options(limits limitFlags) fuzz.Options {
	return fuzz.Options{Style: f.style(), Limits: limits.limits(), IgnoreLimit: f.IgnoreLimit}
}

func (*fuzzCommand) Help() string {
	return "Each wrong answer is cut down to a small program, and gets a folder with a bug report. " +
		"It exits with 1 if one is not a known fault of that checker, or with --baseline if the baseline gets it right.\n\n" +
		example(
			"subc fuzz --seed 1 --cases 2000 --checker mypy,javac -o found",
			"subc fuzz --checker ty=target/release/ty --baseline ty",
			"subc fuzz -o all --merge shard1 shard2 --html findings.html",
		)
}

type shard struct{ index, of int }

func (s *shard) UnmarshalText(text []byte) error {
	if _, err := fmt.Sscanf(string(text)+"\n", "%d/%d\n", &s.index, &s.of); err != nil || s.index < 1 || s.index > s.of {
		return fmt.Errorf("expected I/N with I from 1 to N, not %q", text)
	}
	return nil
}

func (cmd *fuzzCommand) Run(ctx context.Context, c *console) error {
	// After an interrupt there is both a summary and an error.
	summary, stopped := cmd.summary(ctx, c)
	if summary == nil {
		return stopped
	}
	report := struct {
		Schema int `json:"schema"`
		*fuzz.Summary
	}{jsonSchema, summary}
	documents := []document{{cmd.HTML, func() (string, error) { return render.FuzzPage(summary) }}}
	if cmd.Baseline != "" {
		// A gate keeps no records, and CI services take a folder without a file for a missing one.
		documents = append(documents, jsonDocument(filepath.Join(cmd.Output, "gate.json"), report))
	}
	err := c.present(cmd.JSON, report, func() string { return render.FuzzText(c.stdout, summary, cmd.Output) }, documents...)
	if stopped != nil && cmd.Baseline == "" {
		c.say("What is done so far is in %s; the same command resumes.", cmd.Output)
	}
	if err := errors.Join(stopped, err); err != nil {
		return err
	}
	if !summary.IsClean() {
		return exitNegative
	}
	return nil
}

func (cmd *fuzzCommand) summary(ctx context.Context, c *console) (*fuzz.Summary, error) {
	switch {
	case len(cmd.Merge) > 0 && cmd.Baseline != "":
		return nil, errors.New("a run against a baseline keeps no records, so there is nothing to merge; " +
			"each shard has its own exit status")
	case len(cmd.Merge) > 0:
		if err := fuzz.Merge(cmd.Output, slices.Concat(cmd.Merge, cmd.Shards)...); err != nil {
			return nil, err
		}
		return fuzz.Summarize(cmd.Output)
	case len(cmd.Shards) > 0:
		return nil, fmt.Errorf("unexpected argument %q; the folder for the findings goes after -o", cmd.Shards[0])
	default:
		return cmd.campaign(ctx, c)
	}
}

func (cmd *fuzzCommand) campaign(ctx context.Context, c *console) (*fuzz.Summary, error) {
	spellings := cmd.spellings(cmd.style())
	baseline, err := cmd.findBaseline(ctx, form{cmd.style(), spellings}, &cmd.checkerFlags)
	if err != nil {
		return nil, err
	}
	tools, err := cmd.findInstalled(ctx, form{cmd.style(), spellings})
	if err != nil {
		return nil, err
	}
	if cmd.Cases == 0 && cmd.Duration == 0 {
		cmd.Cases = 1000
	}
	shards := max(cmd.Shard.of, 1)
	bar := progress.Start(c.stderr, (int(cmd.Cases)+shards-max(cmd.Shard.index, 1))/shards*len(checkers.Columns(tools, spellings)))
	defer bar.Stop()
	options := cmd.options(cmd.limitFlags)
	options.ShrinkAll = cmd.ShrinkAll
	features := slices.DeleteFunc(ir.AllFeatures(), func(feature ir.Feature) bool {
		return !slices.Contains(cmd.Features, keyword(feature))
	})
	campaign := fuzz.Campaign{
		Features:  features,
		Options:   options,
		Checkers:  tools,
		Spellings: spellings,
		Generator: int(cmd.Generator),
		Notice:    func(text string) { c.say("%s", text) },
		Seed:      cmd.Seed,
		Cases:     int(cmd.Cases),
		Duration:  time.Duration(cmd.Duration),
		Shard:     cmd.Shard.index,
		Shards:    cmd.Shard.of,
		Dir:       cmd.Output,
		Jobs:      int(cmd.Jobs),
		Progress:  bar.Advance,
	}
	if baseline != nil {
		return campaign.Against(ctx, baseline)
	}
	stopped := campaign.Run(ctx)
	if stopped != nil && ctx.Err() == nil {
		return nil, stopped
	}
	summary, err := fuzz.Summarize(cmd.Output)
	if err != nil {
		return nil, err
	}
	summary.Interrupted = stopped != nil
	return summary, stopped
}
