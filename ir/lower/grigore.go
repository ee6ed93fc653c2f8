package lower

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
)

// grigore writes the rules of section 5 of Grigore's "Java Generics are Turing
// Complete". A waiting state (wL, wR) sweeps the tape from end to end until it
// meets a head marker that points its way, and only then reads a cell.
type grigore struct {
	*builder
	e ir.Symbol
	// swept holds the states whose sweeping rules are written.
	swept map[machine.State]bool
}

// halted stands for all accepting states.
const halted machine.State = -1

func encodeGrigore(r *reach) *Table {
	g := grigore{builder: newBuilder(Grigore, r), swept: map[machine.State]bool{}}
	g.declareInputs()
	g.e = g.fixed("E", End)
	n := g.n
	z := g.z
	e := g.e
	end := g.cell(tapeEnd)
	start := g.waiting(r.machine.Start, machine.Right)
	marker := g.marker(machine.Right)
	// The paper's equation 2 lacks the N before E E Z, and starts the head one cell too far left.
	g.initial = func(cells []blockID) ir.Query {
		tape := ir.Type{start, end, n}
		for _, cell := range slices.Backward(cells) {
			tape = append(tape, g.cell(cell), n)
		}
		return ir.Query{Sub: append(tape, marker, n, end, n, e, e, z), Super: ir.Type{e, e, z}}
	}
	g.sweep(r.machine.Start)
	for _, v := range r.visits {
		g.step(v)
	}
	return g.Table
}

func (g grigore) marker(towards machine.Move) ir.Symbol { return g.fixed("M"+towards.String(), Marker) }

func (g grigore) waiting(state machine.State, travel machine.Move) ir.Symbol {
	if state == halted {
		return g.fixed("Halt_w"+travel.String(), Travelling)
	}
	return g.travelling(state, "w"+travel.String())
}

func (g grigore) step(v *visit) {
	state, read := g.reading(v.heading), g.cell(v.read)
	if v.ending == loops {
		g.diverge(state, ir.Type{read}, g.n)
		return
	}
	next, written, exit := halted, read, -v.travel
	if v.ending != accepts {
		next = v.next
		written = g.cell(v.written[0])
		exit = v.exit
	}
	g.sweep(next)
	base := ir.Type{read, g.n, g.waiting(next, v.travel)}
	if v.read == tapeEnd {
		base = append(base, read, g.n)
	}
	if exit == v.travel {
		base = append(base, g.marker(exit), g.n, written, g.n, ir.Param)
	} else {
		base = append(base, written, g.n, g.marker(exit), g.n, ir.Param)
	}
	g.rule("step", state, base...)
}

func (g grigore) sweep(state machine.State) {
	if g.swept[state] {
		return
	}
	g.swept[state] = true
	const x = ir.Param
	for _, travel := range []machine.Move{machine.Left, machine.Right} {
		waiting := g.waiting(state, travel)
		opposite := g.marker(-travel)
		g.rule("sweep", waiting, opposite, g.n, waiting, opposite, g.n, x)
		for id := range blockID(len(g.reach.blocks)) {
			g.rule("sweep", waiting, g.cell(id), g.n, waiting, g.cell(id), g.n, x)
		}
		if state == halted {
			g.rule("halt", waiting, g.e, g.e, g.z)
			continue
		}
		turning := g.travelling(state, travel.String()+(-travel).String())
		g.rule("meet", waiting, g.marker(travel), g.n, g.reading(heading{state, travel}), x)
		g.rule("turn", waiting, g.e, turning, g.n, x)
		g.rule("turn", g.e, turning, g.n, g.waiting(state, -travel), g.e, g.e, x)
	}
}
