// Package nesting turns a grammar into states that a class each can stand for.
//
// Where a variable embeds itself, the part of the rule between the letter that opens and the letter that
// closes becomes a box. With each box taken for one letter, the grammar and the inside of every box are regular.
// A state is then a set of places in the boxes that are open, and has a parameter for each way out of them.
//
// In S -> open S close S | ε, the first S on the right is a box. The call open() returns the state inside that box, and its
// parameter is the state to go on from. The call close() returns that parameter. So the type arguments are the parser's stack.
package nesting

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/kind"
)

// MaxStates bounds a library.
const MaxStates = 1000

var errTooLarge = fmt.Errorf("it needs more than %d states", MaxStates)

// A way is how the boxes are chosen.
type way struct {
	// brackets takes only the letters that pair up throughout the grammar, and not the nearest.
	brackets bool
	// regularFirst looks for a regular language before it looks for a box.
	regularFirst bool
}

// States returns the fewest that the chosen boxes allow. The first is the start.
func States(language *kind.Language) ([]kind.State, error) {
	var first error
	for _, w := range []way{{brackets: true}, {}, {regularFirst: true}} {
		states, err := w.states(language)
		if errors.Is(err, finite.ErrTooLarge) {
			err = errTooLarge
		}
		if err == nil {
			return states, nameStates(states, language)
		}
		first = cmp.Or(first, err)
		if errors.Is(err, errTooLarge) {
			break
		}
	}
	return nil, first
}

func (w way) states(language *kind.Language) ([]kind.State, error) {
	g := newBoxed(language)
	if err := g.makeRegular(w); err != nil {
		return nil, err
	}
	b := &builder{boxed: g, numbers: map[string]int{}}
	if err := b.build(); err != nil {
		return nil, err
	}
	states := minimal(b.states)
	if len(states) > MaxStates {
		return nil, errTooLarge
	}
	return states, nil
}
