// Package kind defines what a kind of source takes and gives: a file in; a
// machine with its words, or a class table, out. Package pipeline lists the kinds.
package kind

import (
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/source"
)

// Options adjust reading. The zero value takes everything from the file.
type Options struct {
	formats.Options
	// AcceptByStack makes a pushdown automaton accept by an empty stack, and not by a final state.
	AcceptByStack bool
	// Empty is the symbol with which a grammar writes the empty word. "none" says that a doubtful one is a letter.
	Empty string
	// IllFormed lets through a class table that has an ir.Fault.
	IllFormed bool
}

// A Kind reads one kind of source.
type Kind struct {
	// Format is the name that forces this reader.
	Format formats.Format
	// Recognises reports whether a file is, as a whole, of this kind.
	Recognises func(*source.File) bool
	Read       func(*source.File, Options) (*Source, error)
}

// A Source is what a file holds.
type Source struct {
	// Program is set for a bare class table, and Machine for all else.
	Program *ir.Program
	Machine *machine.Machine
	// Editor, if set, is what is lowered in place of Machine, whose rules are then not to be run.
	Editor *machine.Editor
	// Explainer is set wherever Machine is.
	Explainer machine.Explainer
	Inputs    []formats.Input
	Warnings  []*source.Diagnostic
	// Construction says how a source that is no deterministic Turing machine was made into one.
	Construction string
	// Conflict shows why a grammar is not LR(1).
	Conflict string
	// Language is set for a grammar or an automaton.
	Language *Language
}
