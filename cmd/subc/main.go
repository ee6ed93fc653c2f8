// Command subc finds bugs in type checkers, and compiles a machine and a word into a program that type-checks
// if and only if the word is accepted.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"sync"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/subtyping-machines/subc/checkers/census"
	"github.com/subtyping-machines/subc/cmd/internal/choice"
)

// The exit statuses other than 0.
const (
	exitNegative     exitStatus = 1
	exitBadInput     exitStatus = 2
	exitInconclusive exitStatus = 3
	exitInterrupted  exitStatus = 130
)

// An exitStatus ends a command that has said all there is to say.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

type commandLine struct {
	Version kong.VersionFlag `help:"Print the version."`

	Run   runCommand   `cmd:"" group:"anyone" help:"Say whether a word is accepted, or which assignments in a Python file are right, and why."`
	Check checkCommand `cmd:"" group:"anyone" help:"Run real type checkers on the same question, and say which of them are right."`

	Compile  compileCommand  `cmd:"" group:"student" default:"withargs" help:"Write a machine and a word as Python, Java, C#, Scala or TypeScript. This is the default command."`
	Convert  convertCommand  `cmd:"" group:"student" help:"Write a machine as a .tm file or a Graphviz diagram, or show how a grammar was read."`
	Examples examplesCommand `cmd:"" group:"student" help:"List the built-in examples, or print one."`
	Bench    benchCommand    `cmd:"" group:"student" help:"Measure how much stack a checker needs for longer and longer words."`

	Census censusCommand `cmd:"" group:"maintainer" help:"Ask checkers about every pair of small types, and score their answers."`
	Fuzz   fuzzCommand   `cmd:"" group:"maintainer" help:"Look for bugs in checkers with random programs."`
	Shrink shrinkCommand `cmd:"" group:"maintainer" help:"Cut down a file that a checker gets wrong, and write a bug report."`
	Bisect bisectCommand `cmd:"" group:"maintainer" help:"Find the release of a checker at which its answer changes."`
	Export exportCommand `cmd:"" group:"maintainer" help:"Write findings and other cases as tests that need no subc."`
	Probe  probeCommand  `cmd:"" group:"maintainer" help:"Measure how deeply each checker can compare nested types."`

	Fluent fluentCommand `cmd:"" group:"designer" help:"Turn a grammar into a library in which only the legal sequences of calls type-check."`

	Doctor     doctorCommand     `cmd:"" group:"setup" help:"Show which checkers are found, and how to get the rest."`
	Install    installCommand    `cmd:"" group:"setup" help:"Install checkers into subc's cache folder."`
	Completion completionCommand `cmd:"" group:"setup" help:"Print the script that sets up shell completion."`
	Help       helpCommand       `cmd:"" group:"setup" help:"Show this overview, or the flags of one command."`
}

// A console is the streams of a command.
type console struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	// writing is held while a file is replaced, so that an interrupt leaves no temporary file.
	writing sync.Mutex
}

// say writes to standard error, where a failure to write has nowhere to go.
func (c *console) say(format string, args ...any) { _, _ = fmt.Fprintf(c.stderr, format+"\n", args...) }

func (c *console) print(text string) error {
	_, err := io.WriteString(c.stdout, text)
	return err
}

func main() {
	// Without a target, Go lets garbage double the memory that a large input takes.
	const memoryTarget = 800 << 20
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(memoryTarget)
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	context.AfterFunc(ctx, exitAfterGrace)
	status := execute(ctx, os.Args[1:], &console{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr})
	stop()
	os.Exit(int(status))
}

func execute(ctx context.Context, args []string, c *console) exitStatus {
	parser := kong.Must(&commandLine{},
		kong.Name("subc"), kong.Writers(c.stdout, c.stderr), kong.Vars{
			"version":   versionLine(),
			"steps":     choice.Steps,
			"formats":   choice.Formats,
			"encodings": choice.Encodings,
			"families":  strings.Join(census.FamilyNames(), ", "),
		},
		kong.Description(description()), kong.ExplicitGroups(readers()),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}), kong.BindTo(ctx, (*context.Context)(nil)),
	)
	offerCompletions(parser)
	if len(args) == 0 {
		args = []string{"--help"}
	}
	parsed, err := parser.Parse(args)
	if err != nil {
		c.say("subc: %v (see subc --help)", err)
		return exitBadInput
	}
	err = c.runCommand(ctx, parsed)
	if status, ok := errors.AsType[exitStatus](err); ok || err == nil {
		return status
	}
	if ctx.Err() != nil {
		c.say("subc: interrupted")
		return exitInterrupted
	}
	c.report(err)
	return exitBadInput
}
