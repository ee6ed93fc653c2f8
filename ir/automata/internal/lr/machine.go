package lr

import (
	"fmt"
	"strconv"

	"github.com/subtyping-machines/subc/ir/internal/editing"
	"github.com/subtyping-machines/subc/ir/machine"
)

// A control either reads the next letter, with the top of the stack in hand, or
// holds a letter and pops what is left of a rule.
type control struct {
	popping bool
	top     int
	// A popping control drops so many more cells, and then puts the variable on the next.
	letter, variable, drops int
}

func (c control) String() string {
	if c.popping {
		return fmt.Sprintf("pop%d_%d_%d", c.drops, c.variable, c.letter)
	}
	return "s" + strconv.Itoa(c.top)
}

// A cell is a state on the stack, or else a letter.
type cell struct {
	stacked bool
	number  int
}

func (c cell) String() string { return "s" + strconv.Itoa(c.number) }

type step = editing.Step[control, cell]

// Editor returns the parser as a machine for the words of the given one, whose symbols are the blank and the letters.
func (p *Parser) Editor(words *machine.Machine) *machine.Editor {
	cells := []cell{{number: p.end()}}
	for letter := range p.end() {
		cells = append(cells, cell{number: letter})
	}
	return editing.New(words, cells, control{}, p.step)
}

func (p *Parser) step(at control, c cell) step {
	switch {
	case at.popping != c.stacked:
		return step{}
	case !at.popping:
		return p.parse([]int{at.top}, p.standIn[c.number])
	case at.drops > 0:
		at.drops--
		return editing.Go[control, cell](machine.Left, at)
	}
	if top, goes := p.states[c.number].next[at.variable]; goes {
		return p.parse([]int{c.number, top}, at.letter)
	}
	return step{}
}

// parse makes all the moves that need no more than the given top of the stack, so that a chain of reductions is one step.
func (p *Parser) parse(stack []int, letter int) step {
	// A parser that reduces for longer does so for ever, which it does on no word of the grammar.
	for range maxWork {
		top := stack[len(stack)-1]
		if next, shifts := p.states[top].next[^letter]; shifts {
			written := make([]cell, len(stack))
			for i, state := range stack {
				written[i] = cell{true, state}
			}
			return editing.Go(machine.Right, control{top: next}, written...)
		}
		r, reduces := p.reductions[[2]int{top, letter}]
		if !reduces || r == len(p.Rules)-1 {
			return step{Accept: reduces}
		}
		rule := p.Rules[r]
		kept := len(stack) - len(rule.Right)
		if kept <= 0 {
			return editing.Go[control, cell](machine.Left, control{popping: true, letter: letter, variable: rule.Left, drops: -kept})
		}
		stack = append(stack[:kept], p.states[stack[kept-1]].next[rule.Left])
	}
	return step{}
}
