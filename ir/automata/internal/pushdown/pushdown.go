// Package pushdown is pushdown automata: a search as their reference, and their grammar.
//
// A variable of the grammar is a triple [p X q]: the words that lead from state p to state q, and take just X off the stack.
// A move from p to r that reads a and pops X gives the rule [p X r] -> a. If it also pushes Y, it gives [p X q] -> a [r Y q],
// for each state q in which Y can come off. Only the triples that a run can reach are made.
package pushdown

import (
	"maps"
	"slices"
)

// A Move reads some letters and replaces the top of the stack. The first symbol of Pop and of Push is the topmost.
type Move struct {
	From, To  int
	Read      []int
	Pop, Push []rune
}

// Bottom is what the stack holds at the start.
const Bottom = 'Z'

// An Automaton accepts with all input read, in a final state or else with an empty stack.
type Automaton struct {
	States  int
	Start   int
	Final   map[int]bool
	Moves   []Move
	ByStack bool
}

// A layer is a stack cell that branches share, so that a search ends even where moves
// push for ever: all that one move pushes at one place in the word has the same future. nil is the empty stack.
type layer struct {
	symbol rune
	below  map[*layer]bool
}

type thread struct {
	state int
	top   *layer
}

// popped returns the stacks that are left by taking some symbols off.
func popped(top *layer, symbols []rune) map[*layer]bool {
	tops := map[*layer]bool{top: true}
	for _, symbol := range symbols {
		below := map[*layer]bool{}
		for top := range tops {
			if top != nil && top.symbol == symbol {
				maps.Copy(below, top.below)
			}
		}
		tops = below
	}
	return tops
}

// Accepts searches the automaton's branches. It asks spend before each piece of work, and gives up if that says no.
func (a *Automaton) Accepts(word []int, spend func() bool) bool {
	threads := make([]map[thread]bool, len(word)+1)
	for at := range threads {
		threads[at] = map[thread]bool{}
	}
	threads[0][thread{a.Start, &layer{Bottom, map[*layer]bool{nil: true}}}] = true
	for at := range threads {
		// pushed holds the topmost and the lowest layer of what each move has pushed here.
		pushed := map[int][2]*layer{}
		for changed := true; changed; {
			changed = false
			for t := range threads[at] {
				for m, move := range a.Moves {
					end := at + len(move.Read)
					if move.From != t.state || end > len(word) || !slices.Equal(word[at:end], move.Read) {
						continue
					}
					for top := range popped(t.top, move.Pop) {
						if !spend() {
							return false
						}
						if len(move.Push) > 0 {
							if pushed[m][0] == nil {
								pushed[m] = newLayers(move.Push)
							}
							changed = changed || !pushed[m][1].below[top]
							pushed[m][1].below[top], top = true, pushed[m][0]
						}
						changed = changed || !threads[end][thread{move.To, top}]
						threads[end][thread{move.To, top}] = true
					}
				}
			}
		}
	}
	for t := range threads[len(word)] {
		if a.ByStack && t.top == nil || !a.ByStack && a.Final[t.state] {
			return true
		}
	}
	return false
}

func newLayers(symbols []rune) [2]*layer {
	lowest := &layer{symbols[len(symbols)-1], map[*layer]bool{}}
	top := lowest
	for _, symbol := range slices.Backward(symbols[:len(symbols)-1]) {
		top = &layer{symbol, map[*layer]bool{top: true}}
	}
	return [2]*layer{top, lowest}
}
