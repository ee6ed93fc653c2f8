package branching

import (
	"strconv"

	"github.com/subtyping-machines/subc/ir/machine"
)

type phase string

const (
	// The word is saved, the clock is laid, and each letter is carried over the wall.
	save    phase = "save"
	lay     phase = "lay"
	copying phase = "copy"
	carry   phase = "carry"
	fetch   phase = "fetch"
	// The machine runs. At the wall it gains a blank, and comes back to it.
	run    phase = "run"
	bounce phase = "bounce"
	over   phase = "over"
	// A step asks the clock for one of so many choices, and gets one as its answer.
	ask    phase = "ask"
	take   phase = "take"
	answer phase = "answer"
	// A branch ends.
	outOfTime phase = "outOfTime"
	toEnd     phase = "toEnd"
	erase     phase = "erase"
	count     phase = "count"
	rewind    phase = "rewind"
	double    phase = "double"
)

// A state carries a state of the machine, a letter, or a number of choices.
type state struct {
	phase  phase
	number int
	name   string
}

func (s state) String() string {
	switch {
	case s.phase == run:
		return s.name
	case s.name != "":
		return string(s.phase) + "_" + s.name
	case s.phase == ask || s.phase == take || s.phase == answer:
		return string(s.phase) + strconv.Itoa(s.number)
	default:
		return string(s.phase)
	}
}

type cellKind string

const (
	end    cellKind = "end"
	origin cellKind = "origin"
	tick   cellKind = "tick"
	saved  cellKind = "saved"
	cursor cellKind = "cursor"
	wall   cellKind = "wall"
	own    cellKind = "own"
	// head keeps the machine's state while the clock is asked.
	head cellKind = "head"
)

type cell struct {
	kind   cellKind
	symbol machine.Symbol
	// number is a tick's choice, or a head's state.
	number int
	// more says of a used tick that it has further choices, and of the origin that a branch ran out of time.
	used, more bool
	name       string
}

func (c cell) String() string {
	text := string(c.kind) + c.name
	if c.kind == tick {
		text += strconv.Itoa(c.number)
	}
	if c.used {
		text += "used"
	}
	if c.more {
		text += "more"
	}
	return text
}
