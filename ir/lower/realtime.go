package lower

import (
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
)

// realtime writes the ten rules of Roth's "Python Type Hints are Turing
// Complete", under the paper's numbers. The paper gives them for a head that
// travels left; "on" and "back" stand for its L and R, which covers the mirrors.
type realtime struct{ *builder }

func encodeRealtime(r *reach) *Table {
	e := realtime{newBuilder(Realtime, r)}
	e.declareInputs()
	n := e.n
	z := e.z
	end := e.cell(tapeEnd)
	start := e.reading(heading{r.machine.Start, machine.Right})
	e.initial = func(cells []blockID) ir.Query {
		tape := make(ir.Type, 0, 2*len(cells)+3)
		for _, cell := range cells {
			tape = append(tape, e.cell(cell), n)
		}
		return ir.Query{Sub: ir.Type{start, end, n, z}, Super: append(tape, end, n, z)}
	}
	for _, v := range r.visits {
		state, read := e.reading(v.heading), e.cell(v.read)
		switch v.ending {
		case accepts:
			// Top does the work of the paper's wildcard. Var swaps the sides, so no N comes between.
			e.rule("10", state, read, ir.Top)
		case loops:
			e.diverge(state, ir.Type{read}, n)
		case leaves, sticks, tooLong:
			e.step(v, state, read)
		}
	}
	return e.Table
}

func (e realtime) step(v *visit, state, read ir.Symbol) {
	const x = ir.Param
	n := e.n
	end := e.cell(tapeEnd)
	written := e.cell(v.written[0])
	on, back := v.travel.String(), (-v.travel).String()
	next := e.reading(heading{v.next, v.exit})
	via := func(route string) ir.Symbol { return e.travelling(v.next, route) }
	turns := v.exit != v.travel
	switch {
	case !turns && v.read != tapeEnd:
		e.rule("1", state, read, n, next, written, n, x)
	case v.read != tapeEnd:
		e.rule("2", state, read, via(on+back+back), n, written, n, x)
		e.rule("6", n, via(on+back+back), n, via(back+back), x)
	case !turns:
		e.rule("3", state, end, via(on+"end"+on), n, written, n, x)
		e.rule("7", n, via(on+"end"+on), via(back+on), n, end, n, x)
		e.rule("9", n, via(back+on), n, next, x)
	default:
		e.rule("4", state, end, via(on+"end"+back), n, written, n, x)
		e.rule("8", n, via(on+"end"+back), n, via(back+back), end, n, x)
	}
	if turns {
		e.rule("5", via(back+back), written, n, next, written, n, x)
	}
}
