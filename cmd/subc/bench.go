package main

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/stack"
	"github.com/subtyping-machines/subc/cmd/subc/internal/progress"
	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

type benchCommand struct {
	Source string   `arg:"" default:"palindromes" predictor:"source" help:"The machine (default: palindromes)."`
	Word   []string `arg:"" optional:"" sep:"none" help:"The inputs (default: a random palindrome of each length)."`

	Lengths  []uint16  `default:"10,12,14,16,20,30,40,50,60,70,80,90" help:"The lengths of the random inputs."`
	Seed     uint64    `default:"1" help:"The seed of the random inputs."`
	Encoding []keyword `enum:"grigore,realtime,packed,compact,compact-packed" placeholder:"NAME" help:"Any of ${enum} (default: the first three, or compact for a source that needs it)."`
	Pack     packing   `default:"auto" placeholder:"K|auto" help:"The block size of the packed encodings (default: auto)."`
	MaxDepth count     `default:"30000" help:"Leave out points that are deeper than this."`
	Checker  string    `group:"Checkers" default:"mypy" predictor:"checker" help:"The checker, as NAME or NAME=PATH."`
	limitFlags
	jobsFlag
	JSON bool   `group:"Reports" help:"Print JSON in place of the table."`
	CSV  string `group:"Reports" placeholder:"FILE" predictor:"file" help:"Write CSV. Any FILE can be - for standard output."`
	SVG  string `group:"Reports" placeholder:"FILE" predictor:"file" help:"Write a chart."`
	readingFlags
	stepFlags
}

func (*benchCommand) Help() string {
	return "The defaults redo the paper's experiment, in a few minutes.\n\n" +
		example("subc bench --svg stack.svg", "subc bench anbn aabb aaaabbbb --checker mcs --csv -")
}

func (cmd *benchCommand) Run(ctx context.Context, c *console) error {
	if err := refuseOverwrite(cmd.Source, cmd.CSV, cmd.SVG); err != nil {
		return err
	}
	checker, err := checkers.Find(ctx, cmd.Checker)
	if err != nil {
		return err
	}
	checkerVersion, err := checker.Version(ctx)
	if err != nil {
		return err
	}
	in, err := untilInterrupt(ctx, func() (*pipeline.Source, error) { return c.loadMachine(cmd.Source, cmd.readingFlags, cmd.Word) })
	if err != nil {
		return err
	}
	experiment := stack.Experiment{
		Checker:  checker,
		Inputs:   cmd.inputs(in),
		MaxSteps: int64(cmd.MaxSteps),
		MaxDepth: int64(cmd.MaxDepth),
		Limits:   cmd.limits(),
		Jobs:     int(cmd.Jobs),
	}
	if len(cmd.Encoding) == 0 && in.Editor != nil {
		cmd.Encoding = []keyword{"compact"}
	} else if len(cmd.Encoding) == 0 {
		cmd.Encoding = []keyword{"grigore", "realtime", "packed"}
	}
	for _, series := range cmd.Encoding {
		encoding, packed := strings.CutSuffix(string(series), "packed")
		options := lower.Options{Encoding: lower.Encoding(strings.TrimSuffix(encoding, "-"))}
		if packed {
			options.Pack = int(cmd.Pack)
		}
		problem, err := in.Lower(ctx, options)
		if err != nil {
			return err
		}
		table := problem.Table
		// Packing one cell is the unpacked encoding over again.
		isSame := func(t *lower.Table) bool { return t.Encoding == table.Encoding && t.Pack == table.Pack }
		if !slices.ContainsFunc(experiment.Tables, isSame) {
			experiment.Tables = append(experiment.Tables, table)
		}
	}
	bar := progress.Start(c.stderr, 2*len(experiment.Tables)*len(experiment.Inputs))
	experiment.Progress = func(doing string) { bar.Advance(doing, 1) }
	points, err := experiment.Run(ctx)
	bar.Stop()
	if err != nil {
		return err
	}
	title := fmt.Sprintf("%s in %s %s", in.Name, checker.Name, checkerVersion)
	return c.present(cmd.JSON, map[string]any{
		"schema":  jsonSchema,
		"machine": in.Name,
		"checker": checker.Name,
		"version": checkerVersion,
		"points":  points,
	},
		func() string { return render.StackMatrix(points).Text(c.stdout) },
		document{cmd.CSV, func() (string, error) { return render.StackCSV(points) }},
		document{cmd.SVG, func() (string, error) { return render.StackChart(title, points) }})
}

func (cmd *benchCommand) inputs(loaded *pipeline.Source) []formats.Input {
	if len(cmd.Word) > 0 || len(loaded.Machine.Input) == 0 {
		return loaded.Inputs
	}
	var inputs []formats.Input
	for _, length := range cmd.Lengths {
		word := stack.Palindrome(loaded.Machine, int(length), cmd.Seed)
		inputs = append(inputs, formats.Input{Text: loaded.Machine.SpellWord(word), Word: word})
	}
	return inputs
}
