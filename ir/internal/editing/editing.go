// Package editing makes a machine.Editor out of a function on values, so that a
// construction can use structs for its states and cells and never number them.
package editing

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/machine"
)

// A Name is a value that can key a map and says what to call it.
type Name interface {
	comparable
	fmt.Stringer
}

// A Step is a machine.Edit on values. The zero value rejects.
type Step[State, Cell Name] struct {
	Accept bool
	To     State
	Write  []Cell
	Move   machine.Move
}

// Go makes the step that writes some cells and leaves them on one side.
func Go[State, Cell Name](move machine.Move, to State, write ...Cell) Step[State, Cell] {
	return Step[State, Cell]{To: to, Write: write, Move: move}
}

// New returns an editor that takes the words of a machine. cells stands for that machine's symbols, in order.
func New[State, Cell Name](words *machine.Machine, cells []Cell, start State, step func(State, Cell) Step[State, Cell]) *machine.Editor {
	m := &machine.Machine{Symbols: slices.Clone(words.Symbols), Input: words.Input, Reference: words.Reference}
	symbols := map[Cell]machine.Symbol{}
	states := map[State]machine.State{}
	values := map[machine.State]State{}
	for symbol, cell := range cells {
		symbols[cell] = machine.Symbol(symbol)
	}
	number := func(state State) machine.State {
		if _, known := states[state]; !known {
			states[state] = machine.State(len(m.States))
			m.States = append(m.States, state.String())
			values[states[state]] = state
		}
		return states[state]
	}
	m.Start = number(start)
	return &machine.Editor{Machine: m, Step: func(state machine.State, read machine.Symbol) (machine.Edit, bool) {
		next := step(values[state], cells[read])
		if next.Move == machine.Stay {
			return machine.Edit{Accept: next.Accept}, next.Accept
		}
		edit := machine.Edit{To: number(next.To), Move: next.Move}
		for _, cell := range next.Write {
			if _, known := symbols[cell]; !known {
				symbols[cell] = machine.Symbol(len(cells))
				cells = append(cells, cell)
				m.Symbols = append(m.Symbols, cell.String())
			}
			edit.Write = append(edit.Write, symbols[cell])
		}
		return edit, true
	}}
}
