// Package branching makes a nondeterministic one-tape machine deterministic.
//
// The tape is an origin, a clock, the saved word, a wall and the machine's own
// cells. Each step of the machine uses up one cell of the clock, whose digit says
// which rule to take. When a branch ends, the clock counts on to the next string
// of choices, and the machine starts again on a copy of the word. When the choices
// run out, the clock doubles if some branch used all of it, and else the word is rejected.
//
// Say that each step has two rules, and the clock has two cells. The machine tries the choices 00, 01, 10 and 11 in turn. If the
// branch 10 is still running after its two steps, and none has accepted, it goes on with a clock of four cells.
package branching

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/editing"
	"github.com/subtyping-machines/subc/ir/machine"
)

type search struct {
	*machine.Machine
	rules map[[2]int32][]machine.Action
	// free says that uncounted rules come in short runs, and need no clock.
	free bool
}

type step = editing.Step[state, cell]

// Search returns a machine that accepts if some branch of m does, and rejects if all of them end.
// The blank must not be a letter of the input.
func Search(m *machine.Machine, uncountedAreFree bool) *machine.Editor {
	s := &search{m, map[[2]int32][]machine.Action{}, uncountedAreFree}
	for _, rule := range m.Rules {
		key := [2]int32{int32(rule.From), int32(rule.Read)}
		s.rules[key] = append(s.rules[key], rule.Action)
	}
	cells := []cell{{kind: end}}
	for symbol := 1; symbol < len(m.Symbols); symbol++ {
		cells = append(cells, s.cell(own, machine.Symbol(symbol)))
	}
	return editing.New(m, cells, state{phase: save}, s.step)
}

func (s *search) cell(kind cellKind, symbol machine.Symbol) cell {
	return cell{kind: kind, symbol: symbol, name: s.Symbols[symbol]}
}

func (s *search) in(phase phase, q machine.State) state {
	return state{phase: phase, number: int(q), name: s.States[q]}
}

func left(to state, write ...cell) step  { return editing.Go(machine.Left, to, write...) }
func right(to state, write ...cell) step { return editing.Go(machine.Right, to, write...) }

func (s *search) step(at state, c cell) step {
	if !at.phase.canMeet(c.kind) {
		return step{}
	}
	switch at.phase {
	case save, lay, copying, carry, fetch:
		return s.start(at, c)
	case run, bounce, over, ask, take, answer:
		return s.simulate(at, c)
	case outOfTime, toEnd, erase, count, rewind, double:
	}
	return s.backtrack(at, c)
}

// canMeet rules out what no run comes to, where a coarse analysis would make a rule of it for each state or symbol.
func (p phase) canMeet(kind cellKind) bool {
	switch {
	case kind == head:
		return p == answer || p == toEnd || p == erase
	case p == over:
		return kind == wall
	case p == bounce:
		return kind == saved || kind == tick
	default:
		return true
	}
}

// start saves the word once, and copies it for each branch.
func (s *search) start(at state, c cell) step {
	const firstBound = 8
	switch {
	case at.phase == save && c.kind == end:
		return left(state{phase: lay}, cell{kind: wall})
	case at.phase == save:
		return right(at, s.cell(saved, c.symbol))
	case at.phase == lay && c.kind == end:
		return right(state{phase: copying}, append([]cell{{kind: origin}}, slices.Repeat([]cell{{kind: tick}}, firstBound)...)...)
	case at.phase == copying && c.kind == saved:
		return right(state{phase: carry, number: int(c.symbol), name: c.name}, s.cell(cursor, c.symbol))
	case at.phase == copying && c.kind == wall:
		return right(s.in(run, s.Start), c)
	case at.phase == carry && c.kind == end:
		return left(state{phase: fetch}, s.cell(own, machine.Symbol(at.number)))
	case at.phase == fetch && c.kind == cursor:
		return right(state{phase: copying}, s.cell(saved, c.symbol))
	case c.kind == end:
		return step{}
	case at.phase == lay || at.phase == fetch:
		return left(at, c)
	default:
		return right(at, c)
	}
}

// simulate runs the machine, and goes to the clock and back for each step.
func (s *search) simulate(at state, c cell) step {
	q := machine.State(at.number)
	switch {
	case at.phase == run && c.kind == wall:
		return left(s.in(bounce, q), c, s.cell(own, machine.Blank))
	case at.phase == run && (c.kind == own || c.kind == end):
		return s.enter(q, c.symbol)
	case at.phase == run || c.kind == end:
		return step{}
	case at.phase == bounce:
		return right(s.in(over, q), c)
	case at.phase == over:
		return right(s.in(run, q), c)
	case at.phase == ask && (c.kind == origin || c.kind == tick && c.used):
		return right(state{phase: take, number: at.number}, c)
	case at.phase == ask:
		return left(at, c)
	case at.phase == take && c.kind == tick:
		return right(state{phase: answer, number: c.number}, cell{kind: tick, number: c.number, used: true, more: c.number+1 < at.number})
	case at.phase == take:
		return left(state{phase: outOfTime}, c)
	case c.kind != head:
		return right(at, c)
	}
	if choices := s.rules[[2]int32{int32(c.number), int32(c.symbol)}]; at.number < len(choices) {
		return s.apply(choices[at.number])
	}
	return step{}
}

func (s *search) enter(q machine.State, read machine.Symbol) step {
	switch choices := s.rules[[2]int32{int32(q), int32(read)}]; {
	case slices.Contains(s.Accepting, q):
		return step{Accept: true}
	case len(choices) == 0:
		return right(state{phase: toEnd})
	case len(choices) == 1 && choices[0].Uncounted && s.free:
		return s.apply(choices[0])
	default:
		return left(state{phase: ask, number: len(choices)}, cell{
			kind:   head,
			symbol: read,
			number: int(q),
			name:   s.States[q] + ":" + s.Symbols[read],
		})
	}
}

func (s *search) apply(action machine.Action) step {
	if action.Move == machine.Stay {
		return s.enter(action.To, action.Write)
	}
	return editing.Go(action.Move, s.in(run, action.To), s.cell(own, action.Write))
}

// backtrack rubs the branch out, and sets the clock for the next.
func (s *search) backtrack(at state, c cell) step {
	switch {
	case at.phase == toEnd && c.kind == end:
		return left(state{phase: erase})
	case c.kind == end:
		return step{}
	case at.phase == outOfTime && c.kind == origin:
		return right(state{phase: toEnd}, cell{kind: origin, more: true})
	case at.phase == toEnd:
		return right(at, c)
	case at.phase == erase && c.kind == wall:
		return left(state{phase: count}, c)
	case at.phase == erase:
		return left(at)
	case at.phase == count && c.kind == tick && c.more:
		return left(state{phase: rewind}, cell{kind: tick, number: c.number + 1})
	case at.phase == count && c.kind == tick:
		return left(at, cell{kind: tick})
	case at.phase == count && c.kind == origin && c.more:
		return right(state{phase: double}, cell{kind: origin})
	case at.phase == count && c.kind == origin:
		return step{}
	case at.phase == rewind && c.kind == tick:
		return left(at, cell{kind: tick, number: c.number})
	case at.phase == rewind && c.kind == origin:
		return right(state{phase: copying}, c)
	case at.phase == double && c.kind == tick:
		return right(at, c, c)
	case at.phase == double:
		return s.start(state{phase: copying}, c)
	default:
		return left(at, c)
	}
}
