// Package known holds the known causes of checkers' failures, a file for each tool.
// Each cause carries its minimal program, from which the page of bugs and its test follow.
package known

import (
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

// A Kind says who is at fault.
type Kind string

// The kinds.
const (
	// Bug is what the language's specification forbids, or a crash or hang on a small program.
	Bug Kind = "bug"
	// Limit is one that the tool's makers have documented.
	Limit Kind = "documented limit"
	// Open is a point that the specification leaves open, where checkers differ.
	Open Kind = "left open"
)

// A Cause is one way in which a tool fails.
type Cause struct {
	// Title is stored in findings, so it never changes.
	Title string
	Kind  Kind
	// Fits looks for the cause's marks in a failure. It is nil for one that fuzzing does not meet.
	Fits func(Failure) bool
	// Detour, if set, gives a table the same answer in a form that the cause does not touch.
	Detour func(*ir.Program) *ir.Program

	// Program is minimal, and gets the verdict Gives from the plain tool and another from the Witness.
	Program string
	Gives   checkers.Verdict
	// Witness is another tool, or else Control is a program that differs in what should not matter.
	Witness, Control string
	// About explains it in Markdown, and cites the specification.
	About string
	// Tracker says in Markdown what a search of the tool's tracker found. It is empty if there was no search.
	Tracker string
}

// noReport is the Tracker of a search that found nothing.
const noReport = "none found"

// Of lists a tool's causes, the more particular first.
func Of(tool string) []Cause {
	if causes, listed := map[string]func() []Cause{
		"mypy": mypy, "pyright": pyright, "ty": ty, "pyrefly": pyrefly, "zuban": zuban, "javac": javac, "scalac": scalac, "tsc": tsc,
	}[tool]; listed {
		return causes()
	}
	return nil
}

// Explain returns the first cause whose marks a failure has, or the zero one. That is likely, but no proof.
func Explain(tool string, failure Failure) Cause {
	for _, cause := range Of(tool) {
		if cause.Fits != nil && cause.Fits(failure) {
			return cause
		}
	}
	return Cause{}
}
