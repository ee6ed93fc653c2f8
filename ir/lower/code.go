package lower

import (
	"slices"
)

// A code spells the cold cells as numerals, so that a state which sweeps over
// hot cells has one base for all the rest. The zero value codes no cell.
type code struct {
	base    int
	numbers map[blockID]int
}

// A cell at which more states than mostCallers turn knows them by numerals. With a
// thousand such states, mcs then loads the table in a second and not in a minute.
const mostCallers, callerBase = 64, 12

// sweeps reports whether a state passes over a cell and changes neither it nor
// itself. Long runs consist mostly of such steps, and they can be told without a run.
func (v *visit) sweeps() bool {
	return v.ending == leaves && v.exit == v.travel && v.next == v.state && slices.Equal(v.written, []blockID{v.read})
}

// newCode numbers the cells that no state sweeps, in the smallest base that needs no more than so many digits.
func newCode(r *reach, digits int) code {
	hot := map[blockID]bool{tapeEnd: true}
	for _, v := range r.visits {
		hot[v.read] = hot[v.read] || v.sweeps()
	}
	c := code{base: 2, numbers: map[blockID]int{}}
	for id := range blockID(len(r.blocks)) {
		if !hot[id] {
			c.numbers[id] = len(c.numbers)
		}
	}
	for digitsFor(len(c.numbers), c.base) > digits {
		c.base++
	}
	return c
}

func digitsFor(count, base int) int {
	digits := 1
	for reach := base; reach < count; reach *= base {
		digits++
	}
	return digits
}
