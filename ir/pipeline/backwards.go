package pipeline

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
)

// LowerBackwards makes a compact table for words that are given last letter first,
// as a chain of calls gives them. Its machine goes to the word's other end, and runs mirrored from there.
func (s *Source) LowerBackwards(ctx context.Context) (*lower.Table, error) {
	switch {
	case s.Machine == nil || len(s.Machine.Input) == 0:
		return nil, fmt.Errorf("%s has no input alphabet", s.Name)
	case slices.Contains(s.Machine.Input, machine.Blank):
		return nil, errors.New("the blank is a letter of the input alphabet, so the end of a word cannot be found")
	}
	options := lower.Options{Encoding: lower.Compact}
	if s.Editor != nil {
		return lower.FromEditor(ctx, mirroredEditor(s.Editor), options)
	}
	return lower.Lower(ctx, mirrored(s.Machine), options)
}

const seekState = "seek"

func mirrored(m *machine.Machine) *machine.Machine {
	seek := machine.State(len(m.States))
	mirror := &machine.Machine{
		States:    append(slices.Clip(m.States), seekState),
		Symbols:   m.Symbols,
		Start:     seek,
		Accepting: m.Accepting,
		Input:     m.Input,
	}
	for _, rule := range m.Rules {
		rule.Move = -rule.Move
		mirror.Rules = append(mirror.Rules, rule)
	}
	for _, letter := range m.Input {
		mirror.Rules = append(mirror.Rules, machine.Rule{
			From:   seek,
			Read:   letter,
			Action: machine.Action{To: seek, Write: letter, Move: machine.Right},
		})
	}
	mirror.Rules = append(mirror.Rules, machine.Rule{From: seek, Action: machine.Action{To: m.Start, Move: machine.Left}})
	return mirror
}

func mirroredEditor(editor *machine.Editor) *machine.Editor {
	inner := editor.Machine
	seek := machine.State(len(inner.States))
	inner.States = append(inner.States, seekState)
	mirror := &machine.Machine{States: inner.States, Symbols: inner.Symbols, Start: seek, Input: inner.Input}
	return &machine.Editor{Machine: mirror, Step: func(state machine.State, read machine.Symbol) (machine.Edit, bool) {
		if state == seek && read == machine.Blank {
			return machine.Edit{To: inner.Start, Move: machine.Left}, true
		} else if state == seek {
			return machine.Edit{To: seek, Write: []machine.Symbol{read}, Move: machine.Right}, true
		}
		edit, ok := editor.Step(state, read)
		mirror.States, mirror.Symbols = inner.States, inner.Symbols
		edit.Write = slices.Clone(edit.Write)
		edit.Move = -edit.Move
		slices.Reverse(edit.Write)
		return edit, ok
	}}
}
