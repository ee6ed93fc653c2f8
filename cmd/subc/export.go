package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/checkers/export"
	"github.com/subtyping-machines/subc/checkers/fuzz"
	"github.com/subtyping-machines/subc/cmd/internal/compile"
)

type exportCommand struct {
	Sources   []string `arg:"" name:"source" predictor:"source" help:"A .sub file or any other source, a finding's folder, or the folder that fuzz or census wrote."`
	Output    string   `short:"o" required:"" placeholder:"DIR" predictor:"file" help:"The folder for the tests."`
	As        keyword  `enum:"conformance,mdtest,mypy" default:"conformance" placeholder:"LAYOUT" help:"The layout: conformance (default), mdtest for ty's own tests, or mypy for mypy's."`
	Word      []string `sep:"none" help:"An input for a machine, automaton or grammar; give it once for each."`
	IllFormed bool     `help:"Each .sub file has a faulty declaration, and a checker passes if it reports that."`
	Checker   []string `predictor:"checker" placeholder:"NAME" help:"The tools to write scripts for (default: all)."`
	readingFlags
	styleFlag
	spellingFlag
	encodingFlags
	stepFlags
}

func (*exportCommand) Help() string {
	return "Each language gets a source file with the lines that must fail marked, and each tool a script for testscript. " +
		"With --as mdtest or --as mypy, each case becomes one file for that checker's own tests.\n\n" +
		example("subc export shelter subc-fuzz -o tests --checker mypy,ty", "subc export subc-census -o tests --as mdtest")
}

func (cmd *exportCommand) Run(ctx context.Context, c *console) error {
	if len(cmd.Checker) == 0 {
		cmd.Checker = toolNames()
	}
	tools := make([]*checkers.Tool, len(cmd.Checker))
	for i, name := range cmd.Checker {
		var err error
		if tools[i], err = checkers.ToolNamed(name); err != nil {
			return err
		}
	}
	sources, err := cmd.expand(c)
	if err != nil {
		return err
	}
	// All is made before any is written, so that a bad source leaves nothing behind.
	var files []export.File
	taken := map[string]int{}
	for _, source := range sources {
		test, err := cmd.test(ctx, c, source)
		if err != nil {
			return err
		}
		taken[strings.ToLower(test.Name)]++
		if taken[strings.ToLower(test.Name)] > 1 {
			test.Name += fmt.Sprint("_", taken[strings.ToLower(test.Name)])
		}
		made, err := cmd.files(c, test, tools)
		if err != nil {
			return fmt.Errorf("%s: %w", source, err)
		}
		files = append(files, made...)
	}
	if len(files) == 0 {
		return errors.New("there is nothing to export")
	}
	return cmd.write(c, files)
}

// files lays a test out, and says what is left out.
func (cmd *exportCommand) files(c *console, test export.Test, tools []*checkers.Tool) ([]export.File, error) {
	layOut := map[keyword]func() (export.File, error){"mdtest": test.AsMDTest, "mypy": test.AsMypyTest}[cmd.As]
	if layOut == nil {
		files, notes, err := test.Files(tools)
		if len(notes) > 0 {
			c.say("note: %s is left out where %s", test.Name, strings.Join(notes, "; "))
		}
		return files, err
	}
	file, err := layOut()
	if errors.Is(err, export.ErrLeftOut) {
		c.say("note: %s is %v", test.Name, err)
		return nil, nil
	}
	return []export.File{file}, err
}

// expand puts a campaign's findings in its place, but for those on a point that the specification leaves open.
func (cmd *exportCommand) expand(c *console) (sources []string, err error) {
	for _, source := range cmd.Sources {
		findings, err := fuzz.FindingsIn(source)
		if err != nil {
			return nil, err
		} else if findings == nil {
			sources = append(sources, source)
		}
		for _, finding := range findings {
			if finding.IsOpen() {
				c.say("note: %s is left out, since the specification allows that answer", finding.ID)
			} else {
				sources = append(sources, filepath.Join(source, "findings", finding.ID))
			}
		}
	}
	return sources, nil
}

func (cmd *exportCommand) test(ctx context.Context, c *console, source string) (export.Test, error) {
	arguments := sourceArguments{source, cmd.Word, cmd.readingFlags}
	style := cmd.styleFlag
	spelling := cmd.spellingFlag
	arguments.illFormed = cmd.IllFormed
	finding := adoptFinding(&arguments, &style, &spelling)
	in, err := c.load(ctx, arguments, cmd.encodingFlags)
	if err != nil {
		return export.Test{}, err
	}
	if unfit := (form{style.style(), []backends.Spelling{spelling.spelling()}}).suitsPython(); in.Python != nil && unfit != nil {
		return export.Test{}, unfit
	}
	test := export.Test{Name: compile.ModuleName(in.Name), Style: style.style(), Spelling: spelling.spelling()}
	test.Suite, err = cmd.suite(ctx, in, arguments.illFormed)
	if err == nil && finding != nil {
		test.Name = compile.ModuleName(finding.ID)
		test.Culprit = finding.Tool()
		test.Suite.About = []string{finding.Title() + "."}
	}
	if err == nil && in.Table != nil && slices.ContainsFunc(test.Suite.Cases, func(c compare.Case) bool { return !c.Expected.Decided() }) {
		err = fmt.Errorf("%s has no answer, so no test can expect one", source)
	}
	return test, err
}

func (cmd *exportCommand) write(c *console, files []export.File) error {
	if err := os.MkdirAll(cmd.Output, 0o755); err != nil {
		return err
	}
	for _, file := range files {
		path := filepath.Join(cmd.Output, file.Name)
		if err := c.write(path, file.Text); err != nil {
			return err
		}
		if err := c.print(path + "\n"); err != nil {
			return err
		}
	}
	return nil
}
