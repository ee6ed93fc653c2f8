package multitape

import (
	"context"
	"encoding/binary"
	"maps"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/internal/tape"
)

// Branches is the reference of a machine in which several rules may apply at once.
type Branches struct{ *Machine }

// OneTape restates a one-tape machine, whose rules may overlap.
func OneTape(m *machine.Machine) *Machine {
	restated := &Machine{Tapes: 1, Start: m.Start, Symbols: m.Symbols, States: make([]State, len(m.States))}
	for state, name := range m.States {
		restated.States[state].Name = name
	}
	for _, state := range m.Accepting {
		restated.States[state].Accepting = true
	}
	for _, r := range m.Rules {
		from := &restated.States[r.From]
		from.Rules = append(from.Rules, Rule{To: r.To, Tapes: []Access{{r.Read, r.Write, r.Move}}, uncounted: r.Uncounted})
	}
	return restated
}

type branch struct {
	state machine.State
	tapes tapes
	steps int64
	// trail is nil at the start.
	trail *trail
}

// A trail is the rules that a branch has taken, from the last one back.
type trail struct {
	rule   *Rule
	before *trail
}

// key is the same for configurations that differ only in where they lie on their tapes.
func (b branch) key() string {
	key := binary.AppendVarint(nil, int64(b.state))
	for _, t := range b.tapes {
		from, to := 0, len(t.Cells)
		for from < t.Head && t.Cells[from] == machine.Blank {
			from++
		}
		for to > t.Head+1 && t.Cells[to-1] == machine.Blank {
			to--
		}
		key = binary.AppendVarint(binary.AppendVarint(key, int64(t.Head-from)), int64(to-from))
		for _, cell := range t.Cells[from:to] {
			key = binary.AppendUvarint(key, uint64(cell))
		}
	}
	return string(key)
}

// Answer follows all branches in step. It accepts with the shortest that does, and
// rejects when none is left. If the branches come back to what they all were, that is a loop.
func (m Branches) Answer(ctx context.Context, word machine.Word, limits machine.Limits) (machine.Report, error) {
	report, shown, err := m.search(ctx, word, limits)
	report.Steps = shown.steps
	if report.Outcome == machine.Reject {
		report.Reason = "no branch accepts, and the longest " + m.stuck(shown.state, shown.tapes)
	}
	m.addTapes(&report, shown.tapes)
	return report, err
}

// search also returns the branch that accepts, or else one of the longest.
func (m Branches) search(ctx context.Context, word machine.Word, limits machine.Limits) (machine.Report, branch, error) {
	var report machine.Report
	level := []branch{{state: m.Start, tapes: m.load(word)}}
	earlier := map[string]bool(nil)
	shown, copied := level[0], 0
	for round := 1; report.Outcome == ""; round++ {
		if err := ctx.Err(); err != nil {
			return report, shown, err
		}
		var next []branch
		keys := map[string]bool{}
		for _, shown = range level {
			successors := m.successors(shown)
			if state := m.States[shown.state]; state.Accepting || state.AcceptsStuck && len(successors) == 0 {
				report.Outcome = machine.Accept
				break
			}
			for _, b := range successors {
				report.Moves++
				copied += cells(b.tapes)
				if key := b.key(); !keys[key] {
					keys[key] = true
					next = append(next, b)
				}
			}
		}
		switch {
		case report.Outcome != "":
		case len(next) == 0:
			report.Outcome = machine.Reject
		case maps.Equal(keys, earlier):
			report.Outcome = machine.Loop
		case report.Moves > limits.Steps:
			report.Outcome = machine.Unknown
			report.Limit = limits.OfSteps("steps in all branches together")
		case copied > limits.MostCells():
			report.Outcome = machine.Unknown
			report.Limit = limits.OfCells("tape cells in all configurations together")
		case round&(round-1) == 0:
			earlier = keys
		}
		level = next
	}
	return report, shown, nil
}

func (m Branches) successors(from branch) (next []branch) {
	rules := m.States[from.state].Rules
	for i := range rules {
		if rule := &rules[i]; rule.matches(from.tapes) {
			b := branch{rule.To, tape.Clone(from.tapes), from.steps + 1, &trail{rule, from.trail}}
			rule.apply(b.tapes)
			if rule.uncounted {
				b.steps--
			}
			next = append(next, b)
		}
	}
	return next
}
