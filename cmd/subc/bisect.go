package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/bisect"
	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
)

type bisectCommand struct {
	sourceArguments
	Checker string `group:"Checkers" predictor:"checker" placeholder:"NAME" help:"The tool whose releases are tried. A finding's folder, as the source, names its own."`
	From    string `group:"Checkers" required:"" placeholder:"VERSION" help:"The oldest release."`
	To      string `group:"Checkers" placeholder:"VERSION" help:"The newest release (default: the latest)."`
	limitFlags
	JSON bool `help:"Print JSON in place of the table."`
	styleFlag
	spellingFlag
	encodingFlags
	stepFlags
}

func (*bisectCommand) Help() string {
	return "It installs the releases that it tries into the cache folder. The exit status is 3 if none of them differs.\n\n" +
		example("subc bisect report.sub --checker ty --from 0.0.35")
}

func (cmd *bisectCommand) Run(ctx context.Context, c *console) error {
	if finding := adoptFinding(&cmd.sourceArguments, &cmd.styleFlag, &cmd.spellingFlag); finding != nil {
		cmd.Checker = cmp.Or(cmd.Checker, finding.Tool())
	}
	if cmd.Checker == "" {
		return errors.New("name the tool with --checker")
	}
	tool, err := checkers.ToolNamed(cmd.Checker)
	if err != nil {
		return err
	}
	in, err := c.load(ctx, cmd.sourceArguments, cmd.encodingFlags)
	if err != nil {
		return err
	}
	suite, err := cmd.suite(ctx, in, cmd.illFormed)
	if err != nil {
		return err
	}
	wanted := form{cmd.style(), []backends.Spelling{cmd.spelling()}}
	switch lacking := wanted.lacking(tool); {
	case lacking != "":
		return fmt.Errorf("%s cannot check %s", tool.Name, lacking)
	case in.Python != nil && tool.Language != "python":
		return fmt.Errorf("%s does not check Python", tool.Name)
	case in.Python != nil && wanted.suitsPython() != nil:
		return wanted.suitsPython()
	}
	result, err := bisect.Run(ctx, tool, suite, bisect.Options{
		From: cmd.From, To: cmd.To, Style: cmd.style(), Spelling: cmd.spelling(), Limits: cmd.limits(),
		Progress: func(trial bisect.Trial) { c.say("%s %s: %s", tool.Name, trial.Version, render.Said(trial)) },
	})
	if err != nil {
		return err
	}
	report := struct {
		Schema int `json:"schema"`
		*bisect.Result
	}{jsonSchema, result}
	err = c.present(cmd.JSON, report, func() string { return render.Bisection(result, suite).Text(c.stdout) })
	if err == nil && result.After == "" {
		return exitInconclusive
	}
	return err
}
