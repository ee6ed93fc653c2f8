package lower

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
)

// A Kind is the part that a class plays in an encoding.
type Kind string

// The kinds.
const (
	// Cell stands for a block of the tape.
	Cell Kind = "cell"
	// End stands for the blanks past either end of the tape.
	End Kind = "end"
	// Reading is a state whose head is about to read the cell that it faces.
	Reading Kind = "reading"
	// Travelling is a state on its way between two steps.
	Travelling Kind = "travelling"
	// Escape starts a cell that is spelt in a prefix code.
	Escape Kind = "escape"
	// Marker marks the head's place in Grigore's encoding.
	Marker Kind = "marker"
	// Buffer only keeps the two sides of the query in step.
	Buffer Kind = "buffer"
)

// A Role says what a class stands for.
type Role struct {
	Kind Kind
	// Cells holds the block of a Cell or an End.
	Cells []machine.Symbol
	// State and Facing describe a Reading class.
	State  machine.State
	Facing machine.Move
}

// Decode reads the machine's configuration out of a query. It fails on the
// queries that lie between two steps.
func (t *Table) Decode(query ir.Query) (machine.Configuration, bool) {
	if query.Sub[0] < 0 || query.Super[0] < 0 {
		return machine.Configuration{}, false
	}
	state, faced := t.Roles[query.Sub[0]], t.Roles[query.Super[0]]
	if state.Kind != Reading || faced.Cells == nil && faced.Kind != Escape {
		return machine.Configuration{}, false
	}
	left, right := query.Sub, query.Super
	if state.Facing == machine.Left {
		left, right = right, left
	}
	now := machine.Configuration{State: state.State}
	for _, class := range slices.Backward(left) {
		now.Tape = append(now.Tape, t.Roles[class].Cells...)
	}
	now.Head = len(now.Tape)
	if state.Facing == machine.Left {
		now.Head--
	}
	for _, class := range right {
		now.Tape = append(now.Tape, t.Roles[class].Cells...)
	}
	return now, true
}
