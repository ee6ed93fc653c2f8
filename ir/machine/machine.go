// Package machine defines a deterministic one-tape Turing machine and
// simulates it. The readers of machine files are in package formats.
package machine

import (
	"errors"
	"fmt"
)

// A State is an index into Machine.States.
type State int32

// A Symbol is an index into Machine.Symbols.
type Symbol uint16

// Blank is the symbol that fills the tape outside the input.
const Blank Symbol = 0

// Limits on a machine's size.
const (
	MaxStates  = 500_000
	MaxSymbols = 20_000
	MaxRules   = 2_000_000
	// MaxTableCells bounds states times symbols.
	MaxTableCells = 1 << 24
)

// A Move is the change of the head's position.
type Move int8

// The moves.
const (
	Left  Move = -1
	Stay  Move = 0
	Right Move = 1
)

func (m Move) String() string {
	switch m {
	case Left:
		return "L"
	case Right:
		return "R"
	case Stay:
	}
	return "S"
}

// An Action is what a rule does.
type Action struct {
	To    State
	Write Symbol
	Move  Move
	// Uncounted marks bookkeeping that is no step of the source machine, such
	// as the sweeps of a multi-tape machine that was lowered to one tape.
	Uncounted bool
}

// A Rule is the action taken in a state on a symbol.
type Rule struct {
	From State
	Read Symbol
	Action
}

// A Word is an input. The head starts on its first symbol.
type Word []Symbol

// A Machine accepts on reaching an accepting state, and rejects when no rule
// applies. Its tape is unbounded both ways.
type Machine struct {
	States    []string
	Symbols   []string
	Start     State
	Accepting []State
	// Input lists the letters that a word may hold. Empty means no input.
	Input []Symbol
	Rules []Rule
	// Layout is set where the tape is not the source machine's own.
	Layout *Layout
	// Reference is set where the machine was lowered from another kind of source, and runs that.
	Reference Reference
}

// A Layout says how to read a source machine's tapes off a lowered one's. With
// n tapes, every nth cell belongs to the same tape.
type Layout struct {
	Tapes int
	// Marks holds the symbols that lowering added.
	Marks map[Symbol]Mark
}

// A Mark is a symbol of the source machine with something attached.
type Mark struct {
	Symbol Symbol
	// Head is the tape, counted from 1, whose head is on the cell, or 0.
	Head int
}

func (m *Machine) checkBounds() error {
	states, symbols := len(m.States), len(m.Symbols)
	if states > MaxStates || symbols > MaxSymbols || states*symbols > MaxTableCells || len(m.Rules) > MaxRules {
		return fmt.Errorf("the machine has %d states, %d symbols and %d rules; "+
			"the limits are %d states, %d symbols, %d for their product, and %d rules",
			states, symbols, len(m.Rules), MaxStates, MaxSymbols, MaxTableCells, MaxRules)
	}
	isState := func(s State) bool { return s >= 0 && int(s) < states }
	sound := symbols > 0 && isState(m.Start)
	for _, state := range m.Accepting {
		sound = sound && isState(state)
	}
	for _, letter := range m.Input {
		sound = sound && int(letter) < symbols
	}
	for _, rule := range m.Rules {
		hasSymbols := int(max(rule.Read, rule.Write)) < symbols
		hasMove := rule.Move >= Left && rule.Move <= Right
		sound = sound && isState(rule.From) && isState(rule.To) && hasSymbols && hasMove
	}
	if !sound {
		return errors.New("the machine uses a state, symbol or move that it does not list")
	}
	return nil
}
