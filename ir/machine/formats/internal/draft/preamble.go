package draft

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/machine"
)

// A preamble is a run of uncounted steps that sets up what a plain machine
// lacks: a left end of the tape, or a head that starts inside the word.
type preamble struct {
	*Draft
	machine *machine.Machine
	// readable lists what a cell can hold at the start.
	readable []machine.Symbol
}

func (d *Draft) addPreamble(m *machine.Machine, w *words) {
	headInside := slices.Max(w.heads) > 0
	if !headInside && !d.OneWay {
		return
	}
	p := preamble{d, m, distinct(append(slices.Clone(m.Input), machine.Blank))}
	if headInside && !d.withinLimits(len(m.Rules)+len(p.readable)*len(p.readable)) {
		return
	}
	leftOfWord := machine.Blank
	if d.OneWay {
		leftOfWord = p.wall()
	}
	if headInside {
		p.moveToMarker(leftOfWord, w)
	} else {
		p.writeLeftOfWord(leftOfWord)
	}
	m.States, m.Symbols = d.States.List, d.Symbols.List
}

func (p preamble) rule(from machine.State, read, write machine.Symbol, move machine.Move, to machine.State) {
	p.machine.Rules = append(p.machine.Rules, machine.Rule{From: from, Read: read,
		Action: machine.Action{To: to, Write: write, Move: move, Uncounted: true}})
}

func (p preamble) newState(name string) machine.State { return machine.State(p.States.Fresh(name)) }

// wall adds a symbol from which every state bounces back.
func (p preamble) wall() machine.Symbol {
	wall := machine.Symbol(p.Symbols.Fresh("|"))
	p.own.Wall = wall
	p.machine.Layout = &machine.Layout{Tapes: 1, Marks: map[machine.Symbol]machine.Mark{wall: {}}}
	for state := range machine.State(len(p.machine.States)) {
		p.rule(state, wall, wall, machine.Right, state)
	}
	return wall
}

func (p preamble) writeLeftOfWord(symbol machine.Symbol) {
	begin, write := p.newState("begin"), p.newState("wall")
	for _, read := range p.readable {
		p.rule(begin, read, read, machine.Left, write)
	}
	p.rule(write, machine.Blank, symbol, machine.Right, p.machine.Start)
	p.machine.Start = begin
}

// moveToMarker puts the marker in every word, and shifts the letters before it
// one cell right, over it. The head then stands on the letter after.
func (p preamble) moveToMarker(first machine.Symbol, w *words) {
	marker := machine.Symbol(p.Symbols.Fresh(p.HeadMarker))
	for i := range w.inputs {
		w.inputs[i].Word = slices.Insert(w.inputs[i].Word, w.heads[i], marker)
	}
	carried := distinct(append(slices.Clone(p.readable), first))
	carrying := map[machine.Symbol]machine.State{}
	for _, symbol := range carried {
		carrying[symbol] = p.newState("shift")
	}
	for _, symbol := range carried {
		p.rule(carrying[symbol], marker, symbol, machine.Right, p.machine.Start)
		for _, read := range p.readable {
			p.rule(carrying[symbol], read, symbol, machine.Right, carrying[read])
		}
	}
	p.machine.Start = carrying[first]
	p.machine.Input = append(p.machine.Input, marker)
}

func distinct(symbols []machine.Symbol) []machine.Symbol {
	return slices.Compact(slices.Sorted(slices.Values(symbols)))
}
