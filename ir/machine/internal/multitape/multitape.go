// Package multitape runs a machine with several tapes, and lowers it to one tape.
//
// The tapes are interleaved: with n tapes, every nth cell belongs to the same
// one, and a marked symbol shows where each head is. The alphabet therefore
// grows with the sum of the tapes' alphabets, not with their product. A step
// is a sweep to the right that reads the heads and one to the left that moves
// them. Only the rule that reads the last head is counted.
//
// Two tapes "a b c" and "x y z", with their heads on b and x, become the one tape "a [x] [b] y c z", where brackets are the marks.
package multitape

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir/internal/names"
	"github.com/subtyping-machines/subc/ir/machine"
)

// MaxTapes is the largest number of tapes.
const MaxTapes = 10

// Any matches every symbol when it is read; when written, it keeps the symbol.
const Any = ^machine.Symbol(0)

// An Access is a rule's dealings with one tape.
type Access struct {
	Read, Write machine.Symbol
	Move        machine.Move
}

// A Rule has one access for each tape. If two of a state match at once, so do two of the lowered machine.
type Rule struct {
	To    machine.State
	Tapes []Access

	uncounted bool
}

// A State is a state of the source machine.
type State struct {
	Name  string
	Rules []Rule
	// Accepting accepts on arrival; AcceptsStuck, when no rule applies.
	Accepting, AcceptsStuck bool
}

// A Machine takes its input on the first tape.
type Machine struct {
	Tapes   int
	States  []State
	Start   machine.State
	Symbols []string
	// Input may not hold the blank, which ends the word; InputBlank, unless
	// it is the blank itself, is the letter that stands for one.
	Input      []machine.Symbol
	InputBlank machine.Symbol
}

type lowering struct {
	source *Machine
	out    *machine.Machine
	// plain lists the unmarked symbols, and marked[t] maps those of tape t to their marked forms.
	plain     []machine.Symbol
	marked    []map[machine.Symbol]machine.Symbol
	heads     [][]machine.Symbol
	separator machine.Symbol

	stateNames names.Set
	states     map[any]machine.State
	// pending holds the states whose rules are still to be written.
	pending []func()
}

// Lower returns a one-tape machine with the same verdict and the same count of
// steps. It has only the states that can be reached.
func Lower(source *Machine) (*machine.Machine, error) {
	l := &lowering{source: source, states: map[any]machine.State{}, out: &machine.Machine{
		Input: source.Input, Reference: source, Layout: &machine.Layout{Tapes: source.Tapes, Marks: map[machine.Symbol]machine.Mark{}},
	}}
	if len(source.Symbols)*(source.Tapes+1) >= machine.MaxSymbols {
		return nil, errors.New("too many symbols to lower this machine to one tape")
	}
	l.declareSymbols()
	l.out.Start = l.spreadInput()
	for i := 0; i < len(l.pending); i++ {
		l.pending[i]()
		l.pending[i] = nil
		if len(l.out.Rules) > machine.MaxRules || len(l.states) > machine.MaxStates {
			return nil, fmt.Errorf("lowering %d tapes to one passes the limit of %d rules or %d states",
				source.Tapes, machine.MaxRules, machine.MaxStates)
		}
	}
	l.out.States = l.stateNames.List
	return l.out, nil
}

func (l *lowering) declareSymbols() {
	var symbols names.Set
	for symbol, name := range l.source.Symbols {
		symbols.Add(name)
		if symbol == 0 || machine.Symbol(symbol) != l.source.InputBlank {
			l.plain = append(l.plain, machine.Symbol(symbol))
		}
	}
	add := func(name string, mark machine.Mark) machine.Symbol {
		symbol := machine.Symbol(symbols.Fresh(name))
		l.out.Layout.Marks[symbol] = mark
		return symbol
	}
	l.separator = add("|", machine.Mark{})
	for t := range l.source.Tapes {
		marked := map[machine.Symbol]machine.Symbol{}
		var heads []machine.Symbol
		for _, symbol := range l.alphabetOf(t) {
			marked[symbol] = add(l.source.Symbols[symbol]+"@"+strconv.Itoa(t+1), machine.Mark{Symbol: symbol, Head: t + 1})
			heads = append(heads, marked[symbol])
		}
		l.marked = append(l.marked, marked)
		l.heads = append(l.heads, heads)
	}
	l.out.Symbols = symbols.List
}

func (l *lowering) alphabetOf(tape int) []machine.Symbol {
	used := map[machine.Symbol]bool{machine.Blank: true}
	if tape == 0 {
		for _, letter := range l.source.Input {
			used[l.meaningOf(letter)] = true
		}
	}
	for _, state := range l.source.States {
		for _, rule := range state.Rules {
			used[rule.Tapes[tape].Write] = true
		}
	}
	delete(used, Any)
	return slices.Sorted(maps.Keys(used))
}

func (l *lowering) meaningOf(letter machine.Symbol) machine.Symbol {
	if letter == l.source.InputBlank {
		return machine.Blank
	}
	return letter
}

func (l *lowering) under(head machine.Symbol) machine.Symbol { return l.out.Layout.Marks[head].Symbol }

// state returns the state with the given key. If it is new, define will write its rules.
func (l *lowering) state(key any, name string, define func(self machine.State)) machine.State {
	state, known := l.states[key]
	if !known {
		state = machine.State(l.stateNames.Fresh(name))
		l.states[key] = state
		l.pending = append(l.pending, func() { define(state) })
	}
	return state
}

func (l *lowering) rule(from machine.State, read, write machine.Symbol, move machine.Move, to machine.State) {
	l.out.Rules = append(l.out.Rules, machine.Rule{
		From:   from,
		Read:   read,
		Action: machine.Action{To: to, Write: write, Move: move, Uncounted: true},
	})
}

// pass leaves each of the symbols as it is and moves on.
func (l *lowering) pass(from machine.State, symbols []machine.Symbol, move machine.Move, to machine.State) {
	for _, symbol := range symbols {
		l.rule(from, symbol, symbol, move, to)
	}
}

// walk returns a state that moves the given number of cells and then is in state then.
func (l *lowering) walk(cells int, move machine.Move, then machine.State) machine.State {
	type key struct {
		cells int
		move  machine.Move
		then  machine.State
	}
	if cells == 0 {
		return then
	}
	return l.state(key{cells, move, then}, "walk", func(self machine.State) {
		l.pass(self, slices.Concat(l.plain, slices.Concat(l.heads...)), move, l.walk(cells-1, move, then))
	})
}
