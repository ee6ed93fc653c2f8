package main

import (
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/fluent"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/ir/source"
)

type fluentCommand struct {
	Source string `arg:"" predictor:"source" help:"A grammar, an automaton, or a machine with an input alphabet."`
	readingFlags
	Target  []string `short:"t" default:"python" predictor:"target" help:"Any of python and java."`
	Output  string   `short:"o" default:"." placeholder:"DIR" predictor:"file" help:"The folder for the files (default: this one), or - to print one target."`
	Package string   `placeholder:"NAME" help:"The package of the Java class."`
}

func (*fluentCommand) Help() string {
	return "Each letter becomes a method, and a chain of calls type-checks if and only if it spells a word.\n\n" +
		example("subc fluent outline --target python,java -o out")
}

func (cmd *fluentCommand) Run(ctx context.Context, c *console) error {
	file, err := c.open(ctx, cmd.Source, cmd.readingFlags)
	if err != nil {
		return err
	}
	read, err := c.parse(file, cmd.readingFlags, nil)
	if err != nil {
		return err
	}
	api, err := fluent.New(ctx, read, moduleName(read.Name))
	if err != nil {
		return err
	}
	if api.Package = cmd.Package; read.Conflict != "" {
		c.say("note: the grammar is not LR(1), and runs as %s; a conflict: %s", read.Construction, source.Printable(read.Conflict))
	}
	return c.writeTargets(cmd.Source, cmd.Output, cmd.Target, func(target string) (*backends.Program, error) {
		language, err := targets.Named(target)
		if err != nil {
			return nil, fmt.Errorf("--target: %w", err)
		}
		if language.Fluent == nil {
			return nil, fmt.Errorf("there are no libraries in %s; there are in python and java", language.Name)
		}
		library, err := language.Fluent(api)
		if err == nil && language.Name == "python" && library.FileName != read.Name+language.Extension {
			c.say("note: Python could not import a module named %q, so it is %s", read.Name, library.FileName)
		}
		return library, err
	})
}
