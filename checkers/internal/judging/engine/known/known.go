// Package known holds the known causes of checkers' failures, and the experiment that puts a failure down to one.
//
// Each cause is a file under causes, in the folder of its tool: a minimal program with a header, as
// docs/how-it-works/fuzzing.md describes. The pages of bugs and their tests are made from those files.
//
// The experiment takes a trigger away and asks again. Say that ty accepts Bin[Sink[int]] as a Sink[Bin[str]],
// which is wrong. One cause of ty has the symptom "accept" and a rewriting that gives each use of a nested
// protocol a declaration of its own. If ty rejects the rewritten program, that cause is shown. If ty is still
// wrong, the next cause is tried on the rewritten program.
package known

import (
	"embed"
	"io/fs"
	"slices"
	"sync"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known/rewrite"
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
	Rewrite rewrite.Rewriting
	// Structural, if set, takes its place in the structural spelling, where every class is a protocol.
	Structural rewrite.Rewriting
	// Respell, if set, is the spelling of the rewritten program.
	Respell backends.Spelling
	// Shrunk, for a cause without a rewriting, lists the only cases that have it, as .sub text.
	Shrunk []string
	// Pairs lists the least pairs of a census that have the cause.
	Pairs []Pair

	// Path is that of the cause's file under causes, and Text is all of that file.
	Path, Text string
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

// A Pair names one of a census by its family and its two types, as the census spells them.
type Pair struct{ Family, Source, Target string }

//go:embed causes
var files embed.FS

var builtIn = sync.OnceValue(func() map[string][]Cause {
	folder, _ := fs.Sub(files, "causes")
	causes, err := readAll(folder)
	if err != nil {
		// The files are a part of the build, and no test passes while one of them is malformed.
		panic(err)
	}
	return causes
})

// Of lists a tool's causes in the order of their files' names, which puts the more particular ones first.
func Of(tool string) []Cause { return slices.Clone(builtIn()[tool]) }
