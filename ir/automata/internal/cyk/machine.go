// Package cyk parses any context-free grammar on one tape, in O(n⁴) steps.
//
// The tape holds a row for each letter that has been read, and then the rest of
// the word. Row i lists the entries (i, j) from the newest j down, each ended by
// a separator; entry (i, j) holds what derives the letters from i to j. A new letter
// adds a row, and an empty entry to all others. Then the rows take turns as the
// pivot k, last first. Each symbol of the pivot's newest entry sweeps left: where
// the marked entry (i, k) holds a partner, it adds a variable to the newest entry (i, j).
//
// Take the rules S -> A B, A -> a and B -> b, and the word ab. The letter a adds row 0, whose entry (0, 1) holds A. The letter b adds
// row 1, whose entry (1, 2) holds B, and gives row 0 the empty entry (0, 2). With row 1 as the pivot, B sweeps left, finds its partner A
// in (0, 1), and adds S to (0, 2). That entry spans the whole word, which is therefore accepted.
package cyk

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/internal/editing"
	"github.com/subtyping-machines/subc/ir/machine"
)

type phase string

const (
	begin phase = "begin"
	// open gives each row its new entry. advance and shift move each mark on by one, until a mark falls off: that row is the pivot.
	open    phase = "open"
	advance phase = "advance"
	shift   phase = "shift"
	back    phase = "back"
	pivot   phase = "pivot"
	rewind  phase = "rewind"
	// A sweep seeks the marked entry, looks for a partner, carries its variable to the newest entry and merges it in.
	seek   phase = "seek"
	look   phase = "look"
	carry  phase = "carry"
	merge  phase = "merge"
	resume phase = "resume"
	// At the end of the word, the first entry decides.
	finish phase = "finish"
	decide phase = "decide"
)

type control struct {
	phase phase
	// sweep is counted from 1.
	sweep int
}

func (c control) String() string {
	return strings.TrimSuffix(string(c.phase)+"_"+strconv.Itoa(c.sweep), "_0")
}

type cellKind string

const (
	blank     cellKind = "blank"
	input     cellKind = "input"
	row       cellKind = "row"
	entry     cellKind = "is"
	separator cellKind = "sep"
	// cursor stands for an entry's symbol during its sweeps.
	cursor cellKind = "at"
)

type cell struct {
	kind   cellKind
	symbol int
	name   string
	// done counts the sweeps that a cursor has begun.
	done           int
	newest, marked bool
}

func (c cell) String() string {
	name := string(c.kind) + c.name
	if c.newest {
		name += "New"
	}
	if c.marked {
		name += "Marked"
	}
	return name + strings.Repeat("I", c.done)
}

type step = editing.Step[control, cell]

// MaxVariables bounds a grammar once its rules are cut to pairs. The table grows with their square.
const MaxVariables = 400

// Editor returns a trimmed grammar's parser for the words of the given machine, whose symbols are the blank and the letters.
func Editor(g *grammar.Grammar, words *machine.Machine) (*machine.Editor, error) {
	if count := len(binary(g).Variables); count > MaxVariables {
		return nil, fmt.Errorf("with its rules cut to pairs it has %d variables, past the limit of %d for a grammar that is not LR(1)",
			count, MaxVariables)
	}
	cells := []cell{{kind: blank}}
	for letter := range g.Letters {
		cells = append(cells, cell{kind: input, symbol: ^letter})
	}
	return editing.New(words, cells, control{phase: begin}, newPairs(g).step), nil
}

func left(to phase, write ...cell) step {
	return editing.Go(machine.Left, control{phase: to}, write...)
}
func right(to phase, write ...cell) step {
	return editing.Go(machine.Right, control{phase: to}, write...)
}

func (p *pairs) entry(symbol int) cell {
	return cell{kind: entry, symbol: symbol, name: p.Name(symbol)}
}

func (p *pairs) step(at control, c cell) step {
	switch {
	case at.sweep > 0:
		return p.sweepOver(at, c)
	case at.phase == begin && c.kind == blank:
		return step{Accept: p.empty}
	case at.phase == begin || at.phase == advance || at.phase == shift:
		return p.moveMarks(at.phase, c)
	case at.phase == pivot && c.kind == entry, at.phase == resume && c.kind == cursor:
		return p.nextSweep(c)
	case at.phase == decide && c.kind == entry && p.accepting[c.symbol]:
		return step{Accept: true}
	case at.phase == pivot && c.kind == separator:
		return left(rewind, c)
	case c.kind == input || c.kind == cursor || at.phase == decide && c.kind == separator:
		return step{}
	case at.phase == resume || at.phase == decide:
		return right(at.phase, c)
	case c.kind == blank && at.phase == finish:
		return right(decide)
	case c.kind == blank:
		return right(advance)
	case at.phase == open && c.kind == row:
		return left(open, c, cell{kind: separator, newest: true, marked: true})
	case at.phase == open && c.kind == separator:
		return left(open, cell{kind: separator})
	case at.phase == back && c.kind == row:
		return right(pivot, c)
	default:
		return left(at.phase, c)
	}
}

// moveMarks goes right. If no mark is left, it comes to the next letter.
func (p *pairs) moveMarks(at phase, c cell) step {
	switch {
	case c.kind == cursor:
		return step{}
	case c.kind == separator && c.marked:
		c.marked = false
		return right(shift, c)
	case c.kind == separator:
		c.marked = at == shift
		return right(advance, c)
	case at == shift && c.kind == blank:
		return left(back)
	case at == shift && c.kind != entry:
		return left(back, c)
	case c.kind == input:
		return left(open, cell{kind: row}, p.entry(c.symbol), cell{kind: separator, newest: true, marked: true})
	case c.kind == blank:
		return left(finish)
	default:
		return right(at, c)
	}
}

func (p *pairs) nextSweep(c cell) step {
	sweeps := p.startedBy[c.symbol]
	if c.done == len(sweeps) {
		return right(pivot, p.entry(c.symbol))
	}
	c.kind, c.done = cursor, c.done+1
	return editing.Go(machine.Left, control{seek, sweeps[c.done-1] + 1}, c)
}

func (p *pairs) sweepOver(at control, c cell) step {
	sweep, written := p.sweeps[at.sweep-1], []cell{c}
	switch {
	case c.kind == input || c.kind == cursor:
		return step{}
	case c.kind == blank:
		return right(resume)
	case at.phase == seek && c.marked:
		at.phase = look
	case at.phase == look && c.kind == entry && sweep.lefts[c.symbol]:
		at.phase = carry
	case at.phase == carry && c.newest:
		at.phase = merge
	case at.phase == merge && c.kind == row:
		at.phase = seek
		written = append(written, p.entry(sweep.adds))
	case at.phase == look && c.kind != entry, at.phase == merge && c.kind == entry && c.symbol == sweep.adds:
		at.phase = seek
	}
	return editing.Go(machine.Left, at, written...)
}
