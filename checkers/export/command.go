package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tools"
)

// A command is how a script calls a tool.
type command struct {
	words, env []string
	files      map[string]string
	// stack is what the shell must allow, in bytes, or 0 if the usual stack will do or the tool sizes its own.
	stack int64
}

// commandFor returns the plain command, or for a deep test that with which subc check runs the tool.
func (t Test) commandFor(checker *checkers.Tool, program *backends.Program) command {
	spec := tools.Named(checker.Name)
	var run command
	run.words, run.files = checker.Plain(program.FileName)
	if jobs := t.jobs(); needsStack(checker, jobs, program) {
		limits, _ := batch.Runner{Checker: &checkers.Checker{Tool: checker}, Style: program.Style}.LimitsFor(jobs, program)
		invoked := spec.Invoke(tool.Request{File: program.FileName, Stack: limits.Stack, Memory: limits.Memory})
		run.words = append([]string{checker.Name}, invoked.Args...)
		run.env = invoked.Env
		if !invoked.OwnStack {
			run.stack = limits.Stack
		}
	}
	run.words = slices.DeleteFunc(run.words, func(word string) bool { return word == spec.Shown.Without })
	return run
}

func (t Test) jobs() (jobs []batch.Job) {
	for i, c := range t.Suite.Cases {
		jobs = append(jobs, batch.Job{Table: t.Suite.Program, Query: t.Suite.Program.Queries[i], Depth: c.WorkingDepth()})
	}
	return jobs
}

// needsStack reports whether the jobs may take more than a part of the smallest stack that a tool has by default.
func needsStack(checker *checkers.Tool, jobs []batch.Job, program *backends.Program) bool {
	const spare = 256 << 10
	return checker.StackFor(batch.Deepest(jobs, program))-checker.StackFor(0) > spare
}

// line is what follows exec in a script.
func (c command) line() string {
	if c.stack > 0 {
		return "sh -c " + quoted(c.inShell())
	}
	return c.joined()
}

func (c command) inShell() string {
	if c.stack > 0 {
		return fmt.Sprintf("ulimit -s %d || ulimit -s $(ulimit -H -s); %s", c.stack>>10, c.joined())
	}
	return c.joined()
}

func (c command) joined() string {
	words := make([]string, len(c.words))
	for i, word := range c.words {
		words[i] = quoted(word)
	}
	return strings.Join(words, " ")
}
