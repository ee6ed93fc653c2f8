package checkers

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// A Run is one process of a checker and what it said.
type Run struct {
	// Answers has one entry for each query.
	Answers []Answer
	// Spoilt is set if something went wrong with the program as a whole. Every
	// query then has the same answer, and a smaller program may fare better.
	Spoilt bool
	// Objections holds the errors that spoilt the run, where they name a line.
	Objections []Objection
	// Despite holds what the tool said of each query for all its objections. It is nil if the tool may have stopped short.
	Despite []Answer
	// Hindrance names a limit of the host or the user that may have spoilt the run, or a flag that the release lacks.
	// Such a run says nothing about the checker.
	Hindrance string
	Output    string
	// Errors holds those that the tool reported, a line for each.
	Errors  []string
	Elapsed time.Duration
	// PeakMemory is in bytes.
	PeakMemory int64
}

// Check runs the checker on a program, in a temporary folder and deaf to the
// user's configuration. It fails only on cancellation or a fault of the system.
func (c *Checker) Check(ctx context.Context, program *backends.Program, limits Limits) (*Run, error) {
	if c.Path == "" {
		return &Run{Answers: slices.Repeat([]Answer{{Missing, c.Missing}}, len(program.Queries))}, nil
	}
	limits = limits.withDefaults(c.Tool)
	file := "program" + filepath.Ext(program.FileName)
	invoked := c.Tool.invoke(file, limits)
	files := map[string]string{file: program.Source}
	maps.Copy(files, invoked.Files)
	command := process.Command{
		Args:    slices.Concat(c.launcher, invoked.Args),
		Env:     invoked.Env,
		Timeout: limits.Timeout,
		Memory:  limits.Memory,
	}
	if !invoked.OwnStack {
		command.Stack = limits.Stack
	}
	exit, err := shell.Call{Command: command, Shell: usersShell(), Exposure: c.exposure, Files: files}.Run(ctx)
	if err != nil {
		return nil, err
	}
	run := &Run{Output: exit.Stdout + exit.Stderr, Elapsed: exit.Elapsed, PeakMemory: exit.PeakMemory}
	diagnostics := c.Tool.withoutAdvice(exit)
	for _, d := range diagnostics {
		run.Errors = append(run.Errors, describe(d))
	}
	if flag, complaint := refusedFlag(invoked.Args, exit, diagnostics); flag != "" {
		run.Answers = slices.Repeat([]Answer{{Refused, complaint}}, len(program.Queries))
		run.Spoilt = true
		run.Hindrance = "this release does not take " + flag + ", which subc gives it"
		return run, nil
	}
	run.Answers, run.Spoilt = c.Tool.interpret(exit, diagnostics, program, limits)
	if run.Spoilt && len(run.Answers) > 0 {
		run.Hindrance = c.Tool.hindrance(process.ThisHost(), exit, run.Answers[0], command.Stack)
		if run.Hindrance == "" && !utf8.ValidString(program.Source) {
			run.Hindrance = "the file is not UTF-8, which not every checker reads"
		}
		run.Objections = c.Tool.objections(diagnostics, program)
		run.Despite = c.Tool.answersDespiteObjections(exit, diagnostics, program, limits)
	}
	return run, nil
}

func (t *Tool) invoke(file string, limits Limits) tool.Invocation {
	return t.spec.Invoke(tool.Request{File: file, Stack: limits.Stack, Memory: limits.Memory})
}

// Plain returns the command that checks a file without subc, and the configuration files that it reads.
func (t *Tool) Plain(file string) (command []string, files map[string]string) {
	invoked := t.invoke(file, Limits{}.withDefaults(t))
	args := slices.DeleteFunc(invoked.Args, func(arg string) bool { return strings.HasPrefix(arg, "-J") })
	return append([]string{t.Name}, args...), invoked.Files
}
