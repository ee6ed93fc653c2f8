package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/fluent"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/cmd/internal/compile"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/source"
)

type fluentCommand struct {
	Source string `arg:"" predictor:"source" help:"A grammar, an automaton, or a machine with an input alphabet."`
	readingFlags
	Target  []string `short:"t" default:"python" predictor:"target" help:"Any of python and java."`
	Output  string   `short:"o" default:"." placeholder:"DIR" predictor:"file" help:"The folder for the files (default: this one), or - to print one target."`
	Style   keyword  `enum:"subtyping,states,auto" default:"subtyping" help:"states writes a class for each state. subtyping (default) has the checker run a parser. auto takes states where it can."`
	Module  string   `placeholder:"NAME" help:"The name of the Python module, and in camel case of the Java class (default: from the file's)."`
	Package string   `placeholder:"NAME" help:"The package of the Java class."`
}

func (*fluentCommand) Help() string {
	return "Each letter becomes a method, and a sequence of calls type-checks if and only if it spells a word of the grammar.\n\n" +
		example("subc fluent outline --style states --target python,java -o out")
}

func (cmd *fluentCommand) Run(ctx context.Context, c *console) error {
	if cmd.Module != "" && !isModuleName(cmd.Module) {
		return fmt.Errorf("--module: %q is no name for a module, which starts with a letter and has only ASCII letters, digits and _",
			cmd.Module)
	}
	file, err := c.open(cmd.Source, cmd.readingFlags)
	if err != nil {
		return err
	}
	read, err := c.parse(file, cmd.readingFlags, nil)
	if err != nil {
		return err
	}
	api, err := cmd.describe(ctx, c, read)
	if err != nil {
		return err
	}
	api.Package = cmd.Package
	return c.writeTargets(cmd.Source, cmd.Output, cmd.Target, func(target string) (*backends.Program, error) {
		language, err := targets.Named(target)
		if err != nil {
			return nil, fmt.Errorf("--target: %w", err)
		}
		if language.Fluent == nil {
			return nil, fmt.Errorf("there are no libraries in %s; there are in python and java", language.Name)
		}
		return cmd.library(c, language, api, read.Name)
	})
}

var isModuleName = regexp.MustCompile(`^[A-Za-z]\w{0,99}$`).MatchString

// library names it after --module, or else after the file.
func (cmd *fluentCommand) library(c *console, language backends.Language, api backends.API, fileName string) (*backends.Program, error) {
	if language.Name != "python" {
		api.Name = cmp.Or(cmd.Module, api.Name)
		return language.Fluent(api)
	}
	api.Name = cmp.Or(cmd.Module, compile.LibraryName(fileName))
	library, err := language.Fluent(api)
	wanted := cmp.Or(cmd.Module, fileName)
	switch {
	case err != nil || library.FileName == wanted+language.Extension:
	case cmd.Module != "":
		return nil, fmt.Errorf("--module: %s is a keyword of Python, or would hide a module of its standard library; "+
			"choose another name", wanted)
	default:
		c.say("note: Python could not import a module named %q, or it would hide a standard one, so it is %s; "+
			"--module chooses another name", wanted, library.FileName)
	}
	return library, err
}

func (cmd *fluentCommand) describe(ctx context.Context, c *console, read *pipeline.Source) (backends.API, error) {
	if cmd.Style != "subtyping" {
		api, err := fluent.NewStates(read, compile.ModuleName(read.Name))
		// A fault in the file is no reason for another style.
		if _, inFile := errors.AsType[*source.Diagnostic](err); err == nil || inFile {
			return api, err
		} else if cmd.Style == "states" {
			return api, fmt.Errorf("%s: %w; --style subtyping takes any source", cmd.Source, err)
		}
		c.say("note: the library is in the subtyping style, since %v", err)
	} else if read.Language != nil {
		c.say("note: for completion, and an error at the wrong call, try --style states")
	}
	api, err := fluent.New(ctx, read, compile.ModuleName(read.Name))
	if err == nil && read.Conflict != "" {
		c.say("note: the grammar is not LR(1), and runs as %s; a conflict: %s", read.Construction, source.Printable(read.Conflict))
	}
	return api, err
}
