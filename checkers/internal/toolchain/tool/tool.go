// Package tool is the vocabulary in which a checker is described.
package tool

import (
	"context"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
)

// A Spec is all that subc knows of a kind of checker. checkers.Tool explains the fields that it repeats.
type Spec struct {
	Name, Language, Pinned string
	StartUp                time.Duration
	Narrow, Usual          bool

	// Alias is the name by which people know the tool, if that is another.
	Alias    string
	Surveyed Survey
	// WideCost, if set, is what loading a class costs, in stepped calls for the square of its width.
	WideCost float64

	Origin Origin
	// Needs is the runtime of a pinned tool.
	Needs shell.Requirement
	// Locate finds the tool where it is not simply on PATH. It may be nil.
	Locate func(ctx context.Context) (path string)
	// Launch gives the words that start the tool. If it is nil, the path does.
	Launch      func(path string) ([]string, error)
	VersionArgs []string
	// Version finds the version in the output, as its first group.
	Version *regexp.Regexp

	// StackPerLevel is the stack that one Var may take, in bytes, with a margin.
	StackPerLevel int64
	// FixedStack is the stack that the tool has whatever it is given, or 0.
	FixedStack int64
	// MacStack is the stack that the tool has on macOS whatever it is given, or 0.
	MacStack int64
	Invoke   func(Request) Invocation
	// Bare holds the arguments before a file's name with which anyone gets the verdicts of Invoke, with no file of settings.
	Bare []string
	Read func(exit *process.Exit) []Diagnostic
	// Thorough says that the tool judges every query, whatever it objects to elsewhere.
	Thorough bool
	// ErrorExit is the exit code after ordinary errors. Some versions use OtherErrorExit.
	ErrorExit, OtherErrorExit int
	// Rejections are the codes of a type mismatch; StuckCalls, of a call that no overload takes.
	Rejections, StuckCalls []string
	// These are for a user's file. Mismatches are the codes of one in an assignment or an argument.
	// OfBodies are those of the errors that stand on the line of a declaration, but are about its body or its value.
	Mismatches, OfBodies []string
	// Advice holds the codes of errors that say that overloads overlap. They leave all types as they are, and so are no verdict.
	Advice []string
	// Overflowed and Crashed match output. They are anchored, or hold what no class name can.
	Overflowed, Crashed Signs
	Shown               Shown
}

// Shown is how an error looks to a script that runs the plain tool.
type Shown struct {
	// Stream is stdout or stderr. Error is a pattern, with %s for that of the line's number.
	Stream, Error string
	// Without is a flag that only subc wants.
	Without string
}

// A Survey is what subc probe found of some versions of a tool, so that a check
// need not wait for a probe. The tests measure it again.
type Survey struct {
	// Versions matches those that were measured. Empty means the pinned one.
	Versions string
	// Limits holds those of the subtyping style. The stepped style has none.
	Limits map[backends.Spelling]Limit
}

// A Limit is a checkers.SurveyedLimit.
type Limit struct {
	Depth int64
	Past  string
}

// A Request asks a tool to check a file.
type Request struct {
	File string
	// Stack and Memory are in bytes.
	Stack, Memory int64
}

// An Invocation is one call of a tool, in a folder of its own.
type Invocation struct {
	Args []string
	Env  []string
	// Files holds configuration that keeps the tool from looking for the user's.
	Files map[string]string
	// OwnStack is set where Args or Env size the stack, and not the system's limit.
	OwnStack bool
}

// A Diagnostic is an error that a tool reported. Warnings are dropped.
type Diagnostic struct {
	// Line is 0 if the error is about no line of the program.
	Line          int
	Code, Message string
}

// ReadLines returns a reader for tools that print an error a line. The pattern
// has the groups line, code and message.
func ReadLines(pattern string) func(*process.Exit) []Diagnostic {
	compiled := regexp.MustCompile(pattern)
	return func(exit *process.Exit) []Diagnostic {
		var found []Diagnostic
		for text := range strings.Lines(exit.Stdout + "\n" + exit.Stderr) {
			text = strings.TrimRight(text, "\r\n")
			if match := compiled.FindStringSubmatch(text); match != nil {
				line, _ := strconv.Atoi(match[compiled.SubexpIndex("line")])
				found = append(found, Diagnostic{line, match[compiled.SubexpIndex("code")], match[compiled.SubexpIndex("message")]})
			}
		}
		return found
	}
}
