package main

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/fuzz"
	"github.com/subtyping-machines/subc/cmd/subc/internal/progress"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
)

type shrinkCommand struct {
	sourceArguments
	Checker string `group:"Checkers" predictor:"checker" placeholder:"NAME[=PATH]" help:"The checker that is wrong. A finding's folder, as the source, names its own."`
	limitFlags
	Output string `short:"o" placeholder:"DIR" predictor:"file" help:"Also write the finding's folder into this one."`
	JSON   bool   `help:"Print JSON in place of the report."`
	blameFlags
	spellingFlag
	encodingFlags
	stepFlags
}

func (*shrinkCommand) Help() string {
	return "It shrinks the first query that the checker gets wrong, with any earlier ones that this takes. " +
		"The exit status is 3 if there is none.\n\n" +
		example("subc shrink palindromes abbaabba abbaaaba --checker pyright --ignore-limit")
}

func (cmd *shrinkCommand) Run(ctx context.Context, c *console) error {
	if earlier := adoptFinding(&cmd.sourceArguments, &cmd.styleFlag, &cmd.spellingFlag); earlier != nil {
		cmd.Checker = cmp.Or(cmd.Checker, earlier.Checker)
		if cmd.illFormed {
			c.say("subc: %v: an ill-formed declaration is made as small as it can be", fuzz.ErrNoFailure)
			return exitInconclusive
		}
	}
	if cmd.Checker == "" {
		return errors.New("name the checker that is wrong with --checker")
	}
	checker, err := form{cmd.style(), []backends.Spelling{cmd.spelling()}}.findChecker(ctx, cmd.Checker)
	if err != nil {
		return err
	}
	in, err := c.load(ctx, cmd.sourceArguments, cmd.encodingFlags)
	if err != nil {
		return err
	}
	finding, err := cmd.firstFinding(ctx, c, in, checker)
	if errors.Is(err, fuzz.ErrNoFailure) {
		c.report(err)
		return exitInconclusive
	} else if err != nil {
		return err
	}
	if err := c.present(cmd.JSON, finding, finding.Report); err != nil || cmd.Output == "" {
		return err
	}
	path, err := finding.Write(cmd.Output)
	if err == nil {
		c.say("wrote %s", path)
	}
	return err
}

func (cmd *shrinkCommand) firstFinding(
	ctx context.Context, c *console, in *pipeline.Problem, checker *checkers.Checker,
) (finding *fuzz.Finding, err error) {
	suite, err := cmd.solve(ctx, in)
	if err != nil {
		return nil, err
	}
	bar := progress.Start(c.stderr, 0)
	defer bar.Stop()
	bar.Advance("shrinking", 0)
	if in.Python != nil {
		if err := (form{cmd.style(), []backends.Spelling{cmd.spelling()}}).suitsPython(); err != nil {
			return nil, err
		}
		return fuzz.ShrinkPython(ctx, checker, in.Python, cmd.limits(), cmd.bounds())
	}
	options := cmd.options(cmd.limitFlags)
	options.Spelling = cmd.spelling()
	options.ShrinkAll = true
	var results []solve.Result
	var cases []fuzz.Case
	for i, solved := range suite.Cases {
		results = append(results, solve.Result{
			Verdict:    solved.Expected,
			Depth:      solved.Depth,
			Deductions: solved.Deductions,
			Limited:    solved.Partial && solved.Reason != "",
		})
		cases = append(cases, fuzz.NewCase(in.Program, in.Program.Queries[i], results[i]))
	}
	if suite.Ordered && len(cases) > 1 {
		cases = slices.Insert(cases, 0, fuzz.NewSequence(in.Program, results))
	}
	for _, failing := range cases {
		finding, err = fuzz.Shrink(ctx, checker, failing, options)
		if !errors.Is(err, fuzz.ErrNoFailure) {
			break
		}
	}
	return finding, err
}
