package main

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/cmd/subc/internal/progress"
	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

type checkCommand struct {
	sourceArguments
	Words     string `placeholder:"FILE" predictor:"file" help:"Also check the words in this file, one a line; \"\" is the empty word."`
	AllUpTo   *uint  `placeholder:"N" help:"Also check every word of at most N letters."`
	IllFormed bool   `help:"The .sub file has a faulty declaration, and a checker is right if it reports that."`
	checkerFlags
	baselineFlag
	Stack size `group:"Checkers" placeholder:"SIZE" help:"Stack for one run, such as 8MiB (default: from the depth)."`
	reportFlags
	JUnit string `group:"Reports" name:"junit" placeholder:"FILE" predictor:"file" help:"Write JUnit XML."`
	encodingFlags
	Style keyword `group:"Encoding" enum:"subtyping,stepped,auto" default:"subtyping" help:"subtyping (default) asks one deep question, and stepped makes a call for each level. auto takes what each checker can manage."`
	fuelFlag
	spellingsFlag
	stepFlags
}

type reportFlags struct {
	JSON     bool   `group:"Reports" help:"Print JSON in place of the table."`
	HTML     string `group:"Reports" placeholder:"FILE" predictor:"file" help:"Write a page whose cells open the source and the tool's output."`
	Markdown string `group:"Reports" placeholder:"FILE" predictor:"file" help:"Write Markdown. Any FILE can be - for standard output."`
}

func (*checkCommand) Help() string {
	return "It exits with 1 if a checker is wrong, with 3 if no checker gave an answer that can be judged, and else with 0.\n\n" +
		example("subc check pets --checker mypy,ty", "subc check palindromes abba abab --checker mypy,javac")
}

type checkReport struct {
	Schema   int              `json:"schema"`
	Encoding lower.Encoding   `json:"encoding,omitempty"`
	Pack     int              `json:"pack,omitempty"`
	Style    backends.Style   `json:"style"`
	Cases    []compare.Case   `json:"cases"`
	Baseline string           `json:"baseline,omitempty"`
	Worse    []compare.Change `json:"worse,omitempty"`
	Better   []compare.Change `json:"better,omitempty"`
}

func (cmd *checkCommand) Run(ctx context.Context, c *console) error {
	if err := refuseOverwrite(cmd.Source, cmd.HTML, cmd.Markdown, cmd.JUnit); err != nil {
		return err
	}
	style := backends.Style(cmd.Style)
	spellings := cmd.spellings(style)
	tools, err := cmd.tools(ctx, form{style, spellings})
	if err != nil {
		return err
	}
	columns := checkers.Columns(tools, spellings)
	var languages []backends.Language
	for _, column := range columns {
		languages = append(languages, column.Language)
	}
	if err := cmd.check(style, languages...); err != nil {
		return err
	}
	in, err := untilInterrupt(ctx, func() (*pipeline.Problem, error) { return cmd.load(ctx, c) })
	if err != nil {
		return err
	}
	suite, err := cmd.suite(ctx, in, cmd.IllFormed)
	if err != nil {
		return err
	}
	if in.Python != nil {
		if err := (form{style, spellings}).suitsPython(); err != nil {
			return err
		}
		tools = slices.DeleteFunc(tools, func(tool *checkers.Checker) bool {
			return len(cmd.Checker) == 0 && tool.Tool.Language != "python"
		})
		columns = checkers.Columns(tools, spellings)
	}
	bar := progress.Start(c.stderr, len(suite.Cases)*len(columns))
	options := compare.Options{
		Style:     style,
		Spellings: spellings,
		Fuel:      int(cmd.Fuel),
		Limits:    cmd.limits(),
		Jobs:      int(cmd.Jobs),
		Progress:  bar.Advance,
	}
	options.Limits.Stack = int64(cmd.Stack)
	err = compare.Check(ctx, suite, tools, options)
	bar.Stop()
	if err != nil {
		return err
	}
	return cmd.conclude(c, in, suite)
}

// tools puts the baseline last, and gives the flag the name that its results have.
func (cmd *checkCommand) tools(ctx context.Context, wanted form) ([]*checkers.Checker, error) {
	baseline, err := cmd.findBaseline(ctx, wanted, &cmd.checkerFlags)
	if err != nil {
		return nil, err
	}
	tools, err := cmd.find(ctx, wanted)
	if baseline != nil {
		cmd.Baseline = baseline.Name
		tools = append(slices.DeleteFunc(tools, func(other *checkers.Checker) bool { return other.Name == baseline.Name }), baseline)
	}
	return tools, err
}

func (cmd *checkCommand) conclude(c *console, in *pipeline.Problem, suite *compare.Suite) error {
	report := checkReport{Schema: jsonSchema, Pack: in.Pack(), Style: backends.Style(cmd.Style), Cases: suite.Cases, Baseline: cmd.Baseline}
	report.Worse, report.Better = suite.Against(cmd.Baseline)
	if in.Table != nil {
		report.Encoding = in.Table.Encoding
	}
	shown := render.Check{Name: in.Name, Suite: suite, Pack: in.Pack(), Style: report.Style, Baseline: cmd.Baseline}
	matrix := shown.Matrix()
	err := c.present(cmd.JSON, report, func() string { return shown.Text(c.stdout) },
		document{cmd.HTML, matrix.Page}, document{cmd.Markdown, matrix.Markdown},
		document{cmd.JUnit, func() (string, error) { return render.JUnit(in.Name, suite) }})
	if len(suite.Cases[0].Results) == 0 {
		c.say("The answer above is subc's own: %s.", noCheckers)
	}
	switch {
	case err != nil:
		return err
	case len(report.Worse) > 0, cmd.Baseline == "" && suite.Has(compare.Disagrees):
		return exitNegative
	case cmd.Baseline == "" && !suite.Has(compare.Agrees):
		return exitInconclusive
	default:
		return nil
	}
}
