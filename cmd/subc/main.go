// Command subc compiles a Turing machine into a program that type-checks if and
// only if the machine accepts, and runs real type checkers on it.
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

	Compile    compileCommand    `cmd:"" default:"withargs" help:"Write a machine and a word as Python, Java, C#, Scala or TypeScript. This is the default command."`
	Run        runCommand        `cmd:"" help:"Run a machine in the simulator and the reference solver."`
	Check      checkCommand      `cmd:"" help:"Run real type checkers and compare their verdicts with the solver's."`
	Fluent     fluentCommand     `cmd:"" help:"Write a library whose chains of calls type-check only if they spell a word."`
	Convert    convertCommand    `cmd:"" help:"Write a machine as a .tm file or a Graphviz diagram, or a grammar in subc's own form."`
	Examples   examplesCommand   `cmd:"" help:"List the embedded machines and grammars, or print one."`
	Doctor     doctorCommand     `cmd:"" help:"Show which checkers are found, and how to get the rest."`
	Install    installCommand    `cmd:"" help:"Install pinned checkers into the cache folder."`
	Bench      benchCommand      `cmd:"" help:"Measure the least stack that a checker needs, as the paper does."`
	Probe      probeCommand      `cmd:"" help:"Measure each checker's depth limit."`
	Fuzz       fuzzCommand       `cmd:"" help:"Look for checker bugs with random class tables."`
	Census     censusCommand     `cmd:"" help:"Ask checkers about every pair of small types, and score their answers."`
	Shrink     shrinkCommand     `cmd:"" help:"Reduce a case that a checker gets wrong to a minimal one."`
	Bisect     bisectCommand     `cmd:"" help:"Find the release of a checker at which its verdict changes."`
	Export     exportCommand     `cmd:"" help:"Write cases and findings as tests that need no subc."`
	Completion completionCommand `cmd:"" help:"Print the script that sets up shell completion."`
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
		kong.Description("subc turns a Turing machine into a program that type-checks if and only if the machine accepts.\n\n"+
			example("subc check palindromes abba abab")),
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

// example formats command lines for a help text.
func example(lines ...string) string {
	text := "Example:\n"
	for _, line := range lines {
		text += "\n    " + line
	}
	return text
}
