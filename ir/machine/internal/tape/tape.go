// Package tape holds what the simulators share: a tape that grows, and a proof
// that a run only repeats itself along it.
//
// A machine that writes 1 and moves right on every blank never has the same tape twice. But after one step it is in the same state,
// and the cells that it has looked at are the same again, one place further on, with only blanks ahead. So it never halts.
package tape

import "slices"

// A Tape is some cells and a head on one of them. The blank is 0, and fills the rest.
type Tape[S ~uint16] struct {
	Cells []S
	Head  int
}

// Grow doubles the tape on the side where the head has left it.
func (t *Tape[S]) Grow() {
	size := len(t.Cells)
	grown := make([]S, 2*size)
	if t.Head < 0 {
		copy(grown[size:], t.Cells)
		t.Head += size
	} else {
		copy(grown, t.Cells)
	}
	t.Cells = grown
}

// Move moves the head, and grows the tape if need be.
func (t *Tape[S]) Move(by int) {
	t.Head += by
	if t.Head < 0 || t.Head == len(t.Cells) {
		t.Grow()
	}
}

// Equal looks near the head first, since that is where tapes differ.
func (t Tape[S]) Equal(other Tape[S]) bool {
	if t.Head != other.Head || len(t.Cells) != len(other.Cells) {
		return false
	}
	from, to := max(0, t.Head-32), min(len(t.Cells), t.Head+32)
	return slices.Equal(t.Cells[from:to], other.Cells[from:to]) && slices.Equal(t.Cells, other.Cells)
}

// Clone copies the tapes.
func Clone[S ~uint16](tapes []Tape[S]) []Tape[S] {
	clone := slices.Clone(tapes)
	for i := range clone {
		clone[i].Cells = slices.Clone(clone[i].Cells)
	}
	return clone
}
