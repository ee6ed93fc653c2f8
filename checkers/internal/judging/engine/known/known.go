// Package known holds the known causes of checkers' failures, a file for each tool.
// Each cause carries its minimal program, from which the page of bugs and its test follow.
package known

import (
	"github.com/subtyping-machines/subc/backends"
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
	// Design is a wrong answer that follows from a choice or a shortcut which the tool's makers know of.
	Design Kind = "by design"
	// Open is a point that the specification leaves open, where checkers differ.
	Open Kind = "left open"
)

// A Rewriting takes a cause's trigger away from a program, and keeps the answer to its last query. It returns nil if there is
// no trigger, and the same program if it cannot take it away, which may yet be possible once the program is shrunk.
type Rewriting func(*ir.Program) *ir.Program

// A Cause is one way in which a tool fails.
type Cause struct {
	// Title is stored in findings, so it never changes.
	Title string
	Kind  Kind
	// SameRoot is the title of another cause of the tool, if one fault in its source is behind both. They count as one.
	SameRoot string
	// Shows is nil for a cause that fuzzing does not meet.
	Shows Symptom
	// Rewrite is nil if there is no way to take the trigger away. A failure that Shows the cause then likely has it.
	Rewrite Rewriting
	// Structural, if set, takes its place in the structural spelling, where every class is a protocol.
	Structural Rewriting
	// Respell, if set, is the spelling of the rewritten program.
	Respell backends.Spelling

	// Program is minimal, and gets the verdict Gives from the plain tool and another from the Witness.
	Program string
	Gives   checkers.Verdict
	// Witness is another tool, or else Control is a program that differs in what should not matter.
	Witness, Control string
	// Raises, for a wrong acceptance in Python, goes on with the program. The tool accepts the whole, and CPython fails on it.
	Raises string
	// About explains it in Markdown, and cites the specification.
	About string
	// Since is the first release with the fault, if subc bisect has found one without it.
	Since string
	// Tracker says in Markdown what a search of the tool's tracker found. It is empty if there was no search.
	Tracker string
}

// noReport is the Tracker of a search that found nothing.
const noReport = "none found"

// Of lists a tool's causes, the more particular first.
func Of(tool string) []Cause {
	if causes, listed := map[string]func() []Cause{
		"mypy": mypy, "pyright": pyright, "ty": ty, "pyrefly": pyrefly, "zuban": zuban, "javac": javac, "mcs": mcs, "scalac": scalac, "tsc": tsc,
	}[tool]; listed {
		return causes()
	}
	return nil
}
