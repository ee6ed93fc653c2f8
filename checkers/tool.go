// Package checkers finds, installs and runs external type checkers, and turns
// their output into verdicts. It knows nothing of the right answer.
//
// Each tool is one file that says how to call it and how to read it, and one
// line in Tools. A verdict comes from diagnostics and their lines; an exit code
// can only spoil it.
package checkers

import (
	"context"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/checkers/internal/process"
)

// Tools lists the checkers that subc knows.
func Tools() []*Tool {
	return []*Tool{
		mypy(),
		pyright(),
		ty(),
		pyrefly(),
		zuban(),
		javac(),
		ecj(),
		mcs(),
		csc(),
		scalac(),
		tsc(),
	}
}

// A Tool is a kind of checker.
type Tool struct {
	Name string
	// Language is the name of the backend whose output it checks.
	Language string
	// Pinned is the version that Install fetches. It is empty for a system package.
	Pinned string

	// StartUp is how long the tool takes on a small program, where that is a second or more.
	StartUp time.Duration
	// Narrow asks for the backend's option of that name.
	Narrow bool
	// Usual marks the checker that most people have for its language.
	Usual bool

	// alias is the name by which people know the tool, if that is another.
	alias    string
	surveyed survey
	// wideCost, if set, is what loading a class costs, in stepped calls for the square of its width.
	wideCost float64

	origin origin
	// needs is the runtime of a pinned tool.
	needs requirement
	// locate finds the tool where it is not simply on PATH. It may be nil.
	locate func(ctx context.Context) (path string)
	// launch gives the words that start the tool. If it is nil, the path does.
	launch      func(path string) ([]string, error)
	versionArgs []string
	// version finds the version in the output, as its first group.
	version *regexp.Regexp

	// stackPerLevel is the stack that one Var may take, in bytes, with a margin.
	stackPerLevel int64
	// macStack is the stack that the tool has on macOS whatever it is given, or 0.
	macStack int64
	invoke   func(file string, limits Limits) invocation
	read     func(exit *process.Exit) []diagnostic
	// thorough says that the tool judges every query, whatever it objects to elsewhere.
	thorough bool
	// errorExit is the exit code after ordinary errors. Some versions use otherErrorExit.
	errorExit, otherErrorExit int
	// rejections are the codes of a type mismatch; stuckCalls, of a call that no overload takes.
	rejections, stuckCalls []string
	// overflowed and crashed match output. They are anchored, or hold what no class name can.
	overflowed, crashed *regexp.Regexp
}

// Title is the tool's name for a sentence.
func (t *Tool) Title() string {
	if t.alias == "" {
		return t.Name
	}
	return t.alias + " (" + t.Name + ")"
}

// An invocation is one call of a tool, in a folder of its own.
type invocation struct {
	args []string
	env  []string
	// files holds configuration that keeps the tool from looking for the user's.
	files map[string]string
	// ownStack is set where args or env size the stack, and not the system's limit.
	ownStack bool
}

// A diagnostic is an error that a tool reported. Warnings are dropped.
type diagnostic struct {
	// line is 0 if the error is about no line of the program.
	line          int
	code, message string
}

// readLines returns a reader for tools that print an error a line. The pattern
// has the groups line, code and message.
func readLines(pattern string) func(*process.Exit) []diagnostic {
	compiled := regexp.MustCompile(pattern)
	return func(exit *process.Exit) []diagnostic {
		var found []diagnostic
		for text := range strings.Lines(exit.Stdout + "\n" + exit.Stderr) {
			text = strings.TrimRight(text, "\r\n")
			if match := compiled.FindStringSubmatch(text); match != nil {
				line, _ := strconv.Atoi(match[compiled.SubexpIndex("line")])
				found = append(found, diagnostic{line, match[compiled.SubexpIndex("code")], match[compiled.SubexpIndex("message")]})
			}
		}
		return found
	}
}

// pythonVersion is the language version that Python checkers are told to assume.
const pythonVersion = "3.12"

func rustOverflow() *regexp.Regexp {
	return regexp.MustCompile(`(?m)has overflowed its stack|^memory allocation of \d+ bytes failed`)
}

func rustPanic() *regexp.Regexp { return regexp.MustCompile(`(?im)panicked at |error\[panic\]`) }
