// Package explain describes a run in the terms of its source: a machine's own states and tapes, an automaton's stack,
// a grammar's parse tree. It holds only the data. Each kind of source fills it in from its own reference procedure.
package explain

// A Kind is one of source.
type Kind string

// The kinds.
const (
	Turing   Kind = "turing"
	Finite   Kind = "finite"
	Pushdown Kind = "pushdown"
	Grammar  Kind = "grammar"
	Regex    Kind = "regex"
)

// A Run is that of a source on one word.
type Run struct {
	Kind Kind `json:"kind"`
	// Reason says in one sentence why the word is rejected. It is empty for any other run.
	Reason string `json:"reason,omitempty"`
	// Word holds the letters, unless the source is a Turing machine, which has them on its tape.
	Word []string `json:"word,omitempty"`
	// Branches says that the source had a choice. The steps are then those of a branch that accepts, or else gets furthest.
	Branches bool `json:"branches,omitempty"`
	// Steps leaves out the middle of a long run. Their numbers show where.
	Steps []Step `json:"steps"`
	// Tree lists the nodes of a parse tree, each before its children. It too leaves out the middle of a long list.
	Tree []Node `json:"tree,omitempty"`
	// Expected lists the letters that a grammar allows after the last step of a rejected word.
	Expected []string `json:"expected,omitempty"`
}

// A Step is the configuration after some moves. Step 0 is the start.
type Step struct {
	Number int64 `json:"step"`
	// State is empty for a grammar or a regular expression. A nondeterministic finite automaton has States in its place.
	State  string   `json:"state,omitempty"`
	States []string `json:"states,omitempty"`
	// In holds the places of those in the Diagram, where two may have one name.
	In    []int  `json:"in,omitempty"`
	Tapes []Tape `json:"tapes,omitempty"`
	// Read counts the letters that have been read, and Rest spells the others. A long Rest ends with "…".
	Read int    `json:"read,omitempty"`
	Rest string `json:"rest,omitempty"`
	// Stack lists its symbols from the top down. Deeper counts those of a deep one that are left out.
	Stack  []string `json:"stack,omitempty"`
	Deeper int      `json:"deeper,omitempty"`
	// Rule is the label of the move that has led here, and Arrows holds its place in the Diagram.
	// A nondeterministic finite automaton takes several arrows at once.
	Rule   string `json:"rule,omitempty"`
	Arrows []int  `json:"arrows,omitempty"`
}

// A Tape is the cells near a head, without the blanks at either end.
type Tape struct {
	Cells []string `json:"cells"`
	// Head is a place in Cells.
	Head int `json:"head"`
	// CutLeft and CutRight say that further cells are written on that side.
	CutLeft  bool `json:"cut_left,omitempty"`
	CutRight bool `json:"cut_right,omitempty"`
}

// A Node is a variable or a letter in a parse tree. A variable without children derives the empty word.
type Node struct {
	Number   int64  `json:"number"`
	Depth    int    `json:"depth"`
	Symbol   string `json:"symbol"`
	IsLetter bool   `json:"letter,omitempty"`
}

// A Window says how many steps are kept from the start of a run, and how many from its end. The zero one asks only for the reason.
type Window struct{ First, Last int64 }

// Keeps reports whether a step is kept, given the number of the last one.
func (w Window) Keeps(number, last int64) bool { return number < w.First || number > last-w.Last }

// A Diagram is the states and the rules of a machine or an automaton.
type Diagram struct {
	States []State `json:"states"`
	Arrows []Arrow `json:"arrows"`
	// Blank is that of a Turing machine.
	Blank string `json:"blank,omitempty"`
}

// A State is a circle in a diagram.
type State struct {
	Name    string `json:"name"`
	IsStart bool   `json:"start,omitempty"`
	IsFinal bool   `json:"final,omitempty"`
	// At is where the file has it drawn, or nil.
	At *Point `json:"-"`
}

// A Point is in JFLAP's pixels, with Y growing downwards.
type Point struct{ X, Y float64 }

// An Arrow is one rule. From and To are places in the diagram's States.
type Arrow struct {
	From  int    `json:"from"`
	To    int    `json:"to"`
	Label string `json:"label"`
}
