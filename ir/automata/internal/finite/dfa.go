// Package finite is finite automata and regular expressions, and their minimal DFA as a machine.
//
// A nondeterministic automaton is made deterministic by the subset construction, and states with the same future are then merged.
// For (a|b)*a two are left: one after an a, which accepts, and one for all else. The machine has a state for each. It reads the word
// in one sweep to the right, and accepts if it meets the blank in an accepting state.
package finite

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
	"github.com/subtyping-machines/subc/ir/machine"
)

// MaxStates bounds a DFA before it is minimised.
const MaxStates = 5000

// ErrTooLarge is the error for a DFA that explodes.
var ErrTooLarge = fmt.Errorf("its deterministic automaton passes the limit of %d states, or of %d steps to find them", MaxStates, maxWork)

const maxWork = 20_000_000

// A DFA starts in state 0, and has a move for each state and letter.
type DFA struct {
	Next  [][]int
	Final []bool
}

// determinise makes the minimal DFA whose states are the sets that step leads to.
func determinise(letters int, start []int, step func(set []int, letter int) []int, final func(set []int) bool) (*DFA, error) {
	dfa := &DFA{}
	sets := [][]int{start}
	numbers := map[string]int{keyOf(start): 0}
	work := 0
	for state := 0; state < len(sets); state++ {
		row := make([]int, letters)
		for letter := range row {
			next := step(sets[state], letter)
			slices.Sort(next)
			next = slices.Compact(next)
			key := keyOf(next)
			if _, known := numbers[key]; !known {
				numbers[key] = len(sets)
				sets = append(sets, next)
			}
			row[letter] = numbers[key]
			work += 1 + len(sets[state]) + len(next)
			if len(sets) > MaxStates || work > maxWork {
				return nil, ErrTooLarge
			}
		}
		dfa.Next = append(dfa.Next, row)
		dfa.Final = append(dfa.Final, final(sets[state]))
	}
	return dfa.minimal(), nil
}

func keyOf(numbers []int) string {
	var key []byte
	for _, number := range numbers {
		key = binary.AppendVarint(key, int64(number))
	}
	return string(key)
}

// minimal merges the states that no word tells apart, by Moore's method.
func (d *DFA) minimal() *DFA {
	class := make([]int, len(d.Next))
	for count := 0; ; {
		merged := &DFA{}
		numbers := map[string]int{}
		refined := make([]int, len(class))
		for state, row := range d.Next {
			successors := make([]int, len(row))
			for letter, next := range row {
				successors[letter] = class[next]
			}
			key := keyOf(successors) + strconv.FormatBool(d.Final[state])
			if _, known := numbers[key]; !known {
				numbers[key] = len(numbers)
				merged.Next = append(merged.Next, successors)
				merged.Final = append(merged.Final, d.Final[state])
			}
			refined[state] = numbers[key]
		}
		if len(numbers) == count {
			return merged
		}
		class = refined
		count = len(numbers)
	}
}

func (d *DFA) dead(state int) bool {
	return !d.Final[state] && !slices.ContainsFunc(d.Next[state], func(next int) bool { return next != state })
}

// Fill gives a machine, whose symbols are the blank and the letters, the rules of one sweep.
func (d *DFA) Fill(m *machine.Machine) {
	accept := machine.State(len(d.Next))
	for state, row := range d.Next {
		from := machine.State(state)
		m.States = append(m.States, "q"+strconv.Itoa(state))
		for letter, next := range row {
			if symbol := machine.Symbol(letter + 1); !d.dead(next) {
				m.Rules = append(m.Rules, machine.Rule{
					From:   from,
					Read:   symbol,
					Action: machine.Action{To: machine.State(next), Write: symbol, Move: machine.Right},
				})
			}
		}
		if d.Final[state] {
			m.Rules = append(m.Rules, machine.Rule{From: from, Action: machine.Action{To: accept, Uncounted: true}})
		}
	}
	m.States = append(m.States, "accept")
	m.Accepting = []machine.State{accept}
}

// Grammar returns the right-linear grammar of the same words.
func (d *DFA) Grammar(letters []string) *grammar.Grammar {
	g := &grammar.Grammar{Letters: letters, Variables: make([]string, len(d.Next))}
	for state, row := range d.Next {
		g.Variables[state] = "Q" + strconv.Itoa(state)
		for letter, next := range row {
			g.Rules = append(g.Rules, grammar.Rule{Left: state, Right: []int{^letter, next}})
		}
		if d.Final[state] {
			g.Rules = append(g.Rules, grammar.Rule{Left: state})
		}
	}
	return g
}

// Dead returns the one state of a minimal automaton that leads to no word, or -1.
func (d *DFA) Dead() int {
	for state := range d.Next {
		if d.dead(state) {
			return state
		}
	}
	return -1
}
