package multitape

import (
	"fmt"

	"github.com/subtyping-machines/subc/ir/machine"
)

// A tapeSet has one bit for each tape.
type tapeSet uint16

func (s tapeSet) has(tape int) bool { return s&(1<<tape) != 0 }

func (l *lowering) allTapes() tapeSet { return 1<<l.source.Tapes - 1 }

// enter returns the state that starts a step, at or left of the leftmost head.
func (l *lowering) enter(source machine.State) machine.State {
	state := l.source.States[source]
	if state.Accepting {
		return l.accept()
	}
	candidates := make([]int, len(state.Rules))
	for i := range candidates {
		candidates[i] = i
	}
	return l.collect(source, l.allTapes(), candidates)
}

func (l *lowering) accept() machine.State {
	return l.state("accept", "accept", func(self machine.State) { l.out.Accepting = append(l.out.Accepting, self) })
}

// collect sweeps right over the unread heads. It remembers the rules that
// still match, which makes fewer states than remembering the symbols.
func (l *lowering) collect(source machine.State, unread tapeSet, candidates []int) machine.State {
	type key struct {
		source     machine.State
		unread     tapeSet
		candidates string
	}
	state := l.source.States[source]
	return l.state(key{source, unread, fmt.Sprint(candidates)}, state.Name, func(self machine.State) {
		l.pass(self, l.plain, machine.Right, self)
		for tape, heads := range l.heads {
			if !unread.has(tape) {
				continue
			}
			for _, head := range heads {
				var matching []int
				for _, i := range candidates {
					if read := state.Rules[i].Tapes[tape].Read; read == Any || read == l.under(head) {
						matching = append(matching, i)
					}
				}
				switch rest := unread &^ (1 << tape); {
				case len(matching) > 0 && rest != 0:
					l.rule(self, head, head, machine.Right, l.collect(source, rest, matching))
				case len(matching) > 0:
					for _, i := range matching {
						l.rule(self, head, head, machine.Stay, l.apply(effectOf(state.Rules[i], l.allTapes())))
						l.out.Rules[len(l.out.Rules)-1].Uncounted = false
					}
				case state.AcceptsStuck:
					l.rule(self, head, head, machine.Stay, l.accept())
				}
			}
		}
	})
}

// An effect is what is left to do of a rule. Rules with the same effect share states.
type effect struct {
	to      machine.State
	pending tapeSet
	tapes   [MaxTapes]Access
}

func effectOf(rule Rule, all tapeSet) effect {
	e := effect{to: rule.To, pending: all}
	for tape, access := range rule.Tapes {
		if access.Write == access.Read {
			access.Write = Any
		}
		e.tapes[tape] = Access{Write: access.Write, Move: access.Move}
	}
	return e
}

// apply sweeps left from the rightmost head, and writes and moves each in turn.
func (l *lowering) apply(e effect) machine.State {
	stride := l.source.Tapes
	if e.pending == 0 {
		// A head may have moved to one stride left of the last that was met.
		return l.walk(stride-1, machine.Left, l.enter(e.to))
	}
	return l.state(e, "to_"+l.source.States[e.to].Name, func(self machine.State) {
		l.pass(self, l.plain, machine.Left, self)
		for tape, heads := range l.heads {
			if !e.pending.has(tape) {
				l.pass(self, heads, machine.Left, self)
				continue
			}
			access, rest := e.tapes[tape], e
			rest.pending = e.pending &^ (1 << tape)
			rest.tapes[tape] = Access{}
			for _, head := range heads {
				written := access.Write
				if written == Any {
					written = l.under(head)
				}
				if access.Move == machine.Stay {
					l.rule(self, head, l.marked[tape][written], machine.Left, l.apply(rest))
				} else {
					l.rule(self, head, written, access.Move, l.walk(stride-1, access.Move, l.place(tape, access.Move, rest)))
				}
			}
		}
	})
}

// place marks the cell that a head has moved to, and goes back to where the sweep left off.
func (l *lowering) place(tape int, moved machine.Move, rest effect) machine.State {
	type key struct {
		tape  int
		moved machine.Move
		rest  effect
	}
	return l.state(key{tape, moved, rest}, "place", func(self machine.State) {
		var next machine.State
		switch stride := l.source.Tapes; {
		case moved == machine.Left && rest.pending == 0:
			moved = machine.Stay
			next = l.enter(rest.to)
		case moved == machine.Left:
			next = l.walk(stride-2, machine.Right, l.apply(rest))
		case rest.pending == 0:
			next = l.walk(stride, machine.Left, l.apply(rest))
		default:
			next = l.apply(rest)
		}
		for _, head := range l.heads[tape] {
			l.rule(self, l.under(head), head, -moved, next)
		}
	})
}
