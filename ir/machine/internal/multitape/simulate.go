package multitape

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/telling"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/internal/tape"
)

type tapes = []tape.Tape[machine.Symbol]

func (m *Machine) load(word machine.Word) tapes {
	loaded := make(tapes, m.Tapes)
	for _, letter := range word {
		if letter == m.InputBlank {
			letter = machine.Blank
		}
		loaded[0].Cells = append(loaded[0].Cells, letter)
	}
	for t := range loaded {
		loaded[t].Cells = append(loaded[t].Cells, machine.Blank)
	}
	return loaded
}

func (r *Rule) matches(now tapes) bool {
	for t, access := range r.Tapes {
		if access.Read != Any && access.Read != now[t].Cells[now[t].Head] {
			return false
		}
	}
	return true
}

func (r *Rule) apply(now tapes) {
	for t, access := range r.Tapes {
		if access.Write != Any {
			now[t].Cells[now[t].Head] = access.Write
		}
		now[t].Move(int(access.Move))
	}
}

// next returns the rule that applies, or nil if the run has ended.
func (m *Machine) next(state machine.State, now tapes) *Rule {
	from := &m.States[state]
	for i := 0; i < len(from.Rules) && !from.Accepting; i++ {
		if from.Rules[i].matches(now) {
			return &from.Rules[i]
		}
	}
	return nil
}

func (m *Machine) step(state machine.State, now tapes) (machine.State, bool) {
	rule := m.next(state, now)
	if rule == nil {
		return state, false
	}
	rule.apply(now)
	return rule.To, true
}

func cells(now tapes) (count int) {
	for _, t := range now {
		count += len(t.Cells)
	}
	return count
}

// Answer runs a deterministic machine on its own tapes.
func (m *Machine) Answer(ctx context.Context, word machine.Word, limits machine.Limits) (machine.Report, error) {
	const pollInterval = 1 << 16
	var report machine.Report
	state, now := m.Start, m.load(word)
	// The earlier configuration detects a repeat by Brent's method.
	earlierState, earlier := machine.State(-1), tapes(nil)
	for report.Outcome == "" {
		rule := m.next(state, now)
		due := report.Steps&(report.Steps-1) == 0
		switch {
		case report.Steps%pollInterval == 0 && ctx.Err() != nil:
			return report, ctx.Err()
		case rule == nil && (m.States[state].Accepting || m.States[state].AcceptsStuck):
			report.Outcome = machine.Accept
		case rule == nil:
			report.Outcome = machine.Reject
			report.Reason = "the machine " + m.stuck(state, now)
		case state == earlierState && slices.EqualFunc(now, earlier, tape.Tape[machine.Symbol].Equal),
			due && tape.Drifts(state, now, report.Steps, m.step):
			report.Outcome = machine.Loop
		case report.Steps >= limits.Steps:
			report.Outcome = machine.Unknown
			report.Limit = limits.OfSteps("steps")
		case cells(now) > limits.MostCells():
			report.Outcome = machine.Unknown
			report.Limit = limits.OfCells("tape cells")
		default:
			if due {
				earlierState = state
				earlier = tape.Clone(now)
			}
			rule.apply(now)
			state = rule.To
			report.Steps++
		}
	}
	report.Moves = report.Steps
	m.addTapes(&report, now)
	return report, nil
}

func (m *Machine) stuck(state machine.State, now tapes) string {
	var symbols []string
	for _, t := range now {
		symbols = append(symbols, m.Symbols[t.Cells[t.Head]])
	}
	return telling.Stuck(m.States[state].Name, symbols...)
}

func (m *Machine) addTapes(report *machine.Report, now tapes) {
	for _, t := range now {
		report.AddTape(&machine.Machine{Symbols: m.Symbols}, machine.Configuration{Tape: t.Cells, Head: t.Head})
	}
}
