package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"strings"

	"github.com/subtyping-machines/subc/checkers/compare"
	"github.com/subtyping-machines/subc/cmd/internal/runview"
	"github.com/subtyping-machines/subc/ir/automata"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/source"
)

// sourceArguments are SOURCE [WORD...].
type sourceArguments struct {
	Source string   `arg:"" predictor:"source" help:"A Python file, machine, automaton, grammar or .sub file, - for standard input, an example's name, or a bbchallenge string."`
	Word   []string `arg:"" optional:"" sep:"none" help:"The input (default: the file's own, else the empty word)."`
	readingFlags
}

type readingFlags struct {
	Format   keyword  `group:"Reading" enum:"auto,${formats}" default:"auto" help:"One of ${enum}."`
	Regex    bool     `group:"Reading" help:"SOURCE is itself a regular expression, in Go's syntax."`
	Empty    string   `group:"Reading" placeholder:"SYMBOL" help:"How a grammar writes the empty word; none says that a doubtful symbol is a letter."`
	Charset  string   `group:"Reading" placeholder:"NAME" help:"The code page of a file that is not UTF-8, such as windows-1253."`
	AcceptBy keyword  `group:"Reading" enum:"state,stack" default:"state" placeholder:"state|stack" help:"How a pushdown automaton accepts: by a final state (default) or an empty stack."`
	Start    string   `group:"Reading" placeholder:"STATE" help:"Start in this state, or at this variable."`
	Accept   []string `group:"Reading" placeholder:"STATE" help:"Accept on reaching these states, and no others."`
	Blank    string   `group:"Reading" placeholder:"SYMBOL" help:"Fill the tape with this symbol."`
	NoInput  bool     `group:"Reading" help:"Declare that the machine takes no input, which lets --pack go further."`

	// illFormed is set by the command that has the flag.
	illFormed bool
}

func (c *console) open(name string, flags readingFlags) (*source.File, error) {
	if flags.Regex {
		return source.Read("regex", strings.NewReader(name))
	}
	if name == "-" {
		return source.ReadCharset("stdin", c.stdin, flags.Charset)
	}
	info, err := os.Stat(name)
	if err == nil && !info.IsDir() {
		return readFile(name, flags.Charset)
	}
	known := strings.Fields("compile run check convert examples doctor install bench probe fuzz shrink bisect export fluent completion")
	for _, example := range machine.Examples() {
		if strings.EqualFold(example.Name, name) {
			return source.Read(example.Name, strings.NewReader(example.Text))
		}
		known = append(known, example.Name)
	}
	if file, err := source.Read(name, strings.NewReader(name)); err == nil {
		if format, _ := formats.Detect(file); format == formats.BBChallenge {
			// Of an address, the machine's string is the name.
			file.Name, _, _ = strings.Cut(path.Base(name), "&")
			return file, nil
		}
	}
	switch {
	case err == nil:
		return nil, fmt.Errorf("%s is a folder, not a machine", name)
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%q is no file, example or bbchallenge string%s", name, source.Suggest(name, known))
	default:
		return nil, err
	}
}

func readFile(path, charset string) (*source.File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // It was only read.
	return source.ReadCharset(path, file, charset)
}

func (f readingFlags) read(file *source.File, words []string) (*pipeline.Source, error) {
	options := kind.Options{IllFormed: f.illFormed, Empty: f.Empty, AcceptByStack: f.AcceptBy == "stack", Options: formats.Options{
		Format: formats.Format(f.Format.unlessAuto()), Start: f.Start, Blank: f.Blank, Accept: f.Accept, NoInput: f.NoInput, Words: words,
	}}
	if f.Regex {
		options.Format = automata.GoRegex
	}
	return pipeline.Read(file, options)
}

// parse reads a file and shows its warnings.
func (c *console) parse(file *source.File, flags readingFlags, words []string) (*pipeline.Source, error) {
	read, err := flags.read(file, words)
	if err != nil {
		return nil, err
	}
	for _, warning := range read.Warnings {
		c.say("%v", warning)
	}
	return read, nil
}

// load reads SOURCE and lowers it.
func (c *console) load(ctx context.Context, arguments sourceArguments, flags encodingFlags) (*pipeline.Problem, error) {
	return untilInterrupt(ctx, func() (*pipeline.Problem, error) {
		file, err := c.open(arguments.Source, arguments.readingFlags)
		if err != nil {
			return nil, err
		}
		return c.lower(ctx, file, arguments, flags)
	})
}

func (c *console) lower(ctx context.Context, file *source.File, arguments sourceArguments, flags encodingFlags) (*pipeline.Problem, error) {
	read, err := c.parse(file, arguments.readingFlags, arguments.Word)
	if err != nil {
		return nil, err
	}
	problem, err := read.Lower(ctx, lower.Options{Encoding: lower.Encoding(flags.Encoding.unlessAuto()), Pack: int(flags.Pack)})
	if err == nil && flags.Pack == lower.AutoPack {
		c.say("--pack auto picked %d cells to a class: %d rules, at most %d bases in a class",
			problem.Pack(), problem.Program.Rules(), problem.Program.Width())
		if problem.Table.Code > 0 {
			c.say("cells that no state sweeps are spelt in base %d", problem.Table.Code)
		}
	}
	return problem, err
}

func (f stepFlags) bounds() machine.Limits {
	return machine.Limits{Steps: int64(f.MaxSteps), Cells: int(f.MaxCells)}
}

// solve finds the reference answers.
func (f stepFlags) solve(ctx context.Context, problem *pipeline.Problem) (*compare.Suite, error) {
	if err := runview.NeedQuery(problem); err != nil {
		return nil, err
	}
	suite, err := untilInterrupt(ctx, func() (*compare.Suite, error) { return compare.Solve(ctx, problem, f.bounds()) })
	if err == nil {
		suite.About = []string{problem.Title()}
	}
	return suite, err
}
