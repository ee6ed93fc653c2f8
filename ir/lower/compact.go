package lower

import (
	"maps"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
)

// compact gives each cell a buffer N_a of its own, which holds the turns at that
// cell, so that the plain N has no bases. With [a] for a cell, L_a N_a:
//
//	Q_s x   : L_a N_a Q_t [w] x        go on
//	Q_s x   : L_end Grow Q_t [w] x     go on at the end of the tape
//	N_end x : Grow [end] x             grow
//	Q_s x   : L_a U_s N x              turn
//	N_a x   : U_s N Q_t [w] x          turn
//	Q_s x   : L_a Top                  accept
//
// Under a code, a cell's L_a and a turn's U_s become several digits with an N
// after each, which helper classes read one at a time.
type compact struct {
	*builder
	code code
	// turns lists the visits that turn at each block.
	turns map[blockID][]*visit
}

// An offer is a base that a class gives to whatever starts with its digits.
type offer struct {
	digits ir.Type
	rule   string
	// rest follows the last digit.
	rest ir.Type
}

func encodeCompact(r *reach, c code) *Table {
	e := compact{newBuilder(Compact, r), c, map[blockID][]*visit{}}
	e.Code = c.base
	inputs := make([]ir.Type, r.inputs)
	for id := range inputs {
		inputs[id] = e.spell(blockID(id))
	}
	start := e.reading(heading{r.machine.Start, machine.Right})
	e.initial = func(cells []blockID) ir.Query {
		var tape ir.Type
		for _, cell := range cells {
			tape = append(tape, inputs[cell]...)
		}
		end := append(slices.Clone(inputs[tapeEnd]), e.z)
		return ir.Query{Sub: append(ir.Type{start}, end...), Super: append(tape, end...)}
	}
	for _, v := range r.visits {
		if v.ending == leaves && v.exit != v.travel {
			e.turns[v.read] = append(e.turns[v.read], v)
		}
	}
	offers, turned := map[ir.Symbol][]offer{}, map[blockID]int{}
	for _, v := range r.visits {
		state := e.reading(v.heading)
		offers[state] = append(offers[state], e.read(v, offers, turned))
	}
	for _, class := range slices.Sorted(maps.Keys(offers)) {
		e.dispatch(class, offers[class], 0)
	}
	e.price = price(r, c, e.Table, func(h heading) int { return len(e.Classes[e.reading(h)].Bases) })
	return e.Table
}

// read returns a state's offer to a cell, and adds what the cell's buffer must offer in return.
func (e compact) read(v *visit, offers map[ir.Symbol][]offer, turned map[blockID]int) offer {
	digits, buffer := e.digitsOf(v.read), e.buffer(v.read)
	switch {
	case v.ending == accepts:
		return offer{digits, "accept", ir.Type{ir.Top}}
	case v.ending == loops:
		loop := e.fixed("Loop", Buffer)
		e.rule("loop", buffer, loop, loop, buffer, ir.Param)
		return offer{digits, "loop", ir.Type{loop, buffer, ir.Param}}
	case v.exit != v.travel:
		caller := e.callerOf(v, turned[v.read])
		turned[v.read]++
		after := v.written
		if v.read == tapeEnd {
			after = append(slices.Clip(after), tapeEnd)
		}
		offers[buffer] = append(offers[buffer], offer{caller, "turn", e.goOn(e.n, v, after)})
		return offer{digits, "turn", append(e.buffered(caller), e.n, ir.Param)}
	case v.read == tapeEnd:
		grow := e.fixed("Grow", Buffer)
		e.rule("grow", buffer, grow, e.cell(tapeEnd), buffer, ir.Param)
		return offer{digits, "go on", e.goOn(grow, v, v.written)}
	default:
		return offer{digits, "go on", e.goOn(buffer, v, v.written)}
	}
}

// goOn is "first Q_t [w] x".
func (e compact) goOn(first ir.Symbol, v *visit, written []blockID) ir.Type {
	t := ir.Type{first, e.reading(heading{v.next, v.exit})}
	for _, id := range written {
		t = append(t, e.spell(id)...)
	}
	return append(t, ir.Param)
}

// dispatch gives a class its offers, whose first digits up to from are read. Offers
// that share the next digit go to a helper class, so that no class has two bases with one head.
func (e compact) dispatch(class ir.Symbol, offers []offer, from int) {
	byDigit := map[ir.Symbol][]offer{}
	for _, o := range offers {
		byDigit[o.digits[from]] = append(byDigit[o.digits[from]], o)
	}
	for _, o := range offers {
		digit := o.digits[from]
		if sharing := byDigit[digit]; len(sharing) == 1 {
			e.rule(o.rule, class, append(e.buffered(o.digits[from:]), o.rest...)...)
		} else if len(sharing) > 1 {
			name := e.Classes[class].Name + "_" + e.Classes[digit].Name
			key := classKey{"helper " + e.Classes[digit].Name, int32(class)}
			helper := e.class(key, Role{Kind: Travelling}, func() string { return name })
			e.rule("digit", class, digit, e.n, helper, ir.Param)
			e.dispatch(helper, sharing, from+1)
			delete(byDigit, digit)
		}
	}
}

// buffered puts an N between each two digits.
func (e compact) buffered(digits ir.Type) ir.Type {
	var t ir.Type
	for _, digit := range digits {
		t = append(t, digit, e.n)
	}
	return t[:len(t)-1]
}

func (e compact) spell(id blockID) ir.Type { return append(e.buffered(e.digitsOf(id)), e.buffer(id)) }

// buffer is N_a. Of a coded cell it is the only class that tells which cell it is.
func (e compact) buffer(id blockID) ir.Symbol {
	if _, coded := e.code.numbers[id]; coded {
		return e.holder("N", id)
	}
	return e.class(classKey{"N", int32(id)}, Role{Kind: Buffer}, func() string { return "N_" + e.blockName(id) })
}

func (e compact) digitsOf(id blockID) ir.Type {
	number, coded := e.code.numbers[id]
	if !coded {
		return ir.Type{e.cell(id)}
	}
	return append(ir.Type{e.fixed("Esc", Escape)}, e.numeral(number, len(e.code.numbers), e.code.base)...)
}

// callerOf is how a state makes itself known to the cell at which it turns: by
// its own class U_s, or by its number if too many states turn there.
func (e compact) callerOf(v *visit, number int) ir.Type {
	if callers := len(e.turns[v.read]); callers > mostCallers {
		return e.numeral(number, callers, callerBase)
	}
	role := Role{Kind: Travelling, State: v.state}
	route := v.travel.String()
	return ir.Type{e.class(classKey{"U" + route, int32(v.state)}, role, func() string {
		return "U_" + e.Machine.States[v.state] + "_" + route
	})}
}

// numeral spells one of so many numbers, all with the same count of digits.
func (e compact) numeral(number, count, base int) ir.Type {
	digits := make(ir.Type, digitsFor(count, base))
	for i := range slices.Backward(digits) {
		digits[i] = e.fixed("D"+strconv.Itoa(number%base), Buffer)
		number /= base
	}
	return digits
}
