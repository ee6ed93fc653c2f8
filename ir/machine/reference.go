package machine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/telling"
)

// Limits bound a run.
type Limits struct {
	Steps int64
	// Cells bounds the tape, and so the memory. Zero means DefaultCells.
	Cells int
}

// DefaultCells is the longest tape of a run that names no other.
const DefaultCells = 1 << 26

// MostCells is Cells, or its default.
func (l Limits) MostCells() int { return cmp.Or(l.Cells, DefaultCells) }

// OfSteps words the limit on steps for a user, in the given unit.
func (l Limits) OfSteps(unit string) string {
	return fmt.Sprintf("stopped at the limit of %d %s; raise --max-steps", l.Steps, unit)
}

// OfCells words the limit on cells for a user, in the given unit.
func (l Limits) OfCells(unit string) string {
	return fmt.Sprintf("stopped at the limit of %d %s; raise --max-cells", l.MostCells(), unit)
}

// A Report is the end of a run, in the terms of the source that was run.
type Report struct {
	Outcome Outcome
	// Limit says, of an Unknown outcome, which limit was met and which flag lifts it.
	Limit string
	// Reason says why a Turing machine has rejected.
	Reason string
	// Moves also counts the rules that are no steps.
	Steps, Moves int64
	// Tapes is spelt without the blanks at either end. If TapeCut is set, "…" stands for what is left out.
	Tapes   []string
	TapeCut bool
}

// A Reference runs a source as what it is, with no lowering.
type Reference interface {
	Answer(ctx context.Context, word Word, limits Limits) (Report, error)
}

// An Explainer tells a source's runs in its own terms.
type Explainer interface {
	// Explain tells again the run that the reference has reported, under the same limits.
	Explain(ctx context.Context, word Word, ran Report, limits Limits, window explain.Window) (*explain.Run, error)
	// Diagram returns nil for a source that has no states.
	Diagram() *explain.Diagram
}

// ReferenceOf returns the reference of the source that a machine was lowered from, or else its simulator.
func ReferenceOf(m *Machine) (Reference, error) {
	if m.Reference != nil {
		return m.Reference, nil
	}
	return NewSimulator(m)
}

// Answer is Run, with the tape spelt out and the limit named.
func (s *Simulator) Answer(ctx context.Context, word Word, limits Limits) (Report, error) {
	ran, err := s.run(ctx, word, limits)
	if err != nil {
		return Report{}, err
	}
	report := Report{Outcome: ran.Outcome, Limit: ran.limit, Steps: ran.Steps, Moves: ran.Moves}
	if end := ran.Final; ran.Outcome == Reject {
		report.Reason = "the machine " + telling.Stuck(s.machine.States[end.State], s.machine.Symbols[end.Tape[end.Head]])
	}
	report.AddTape(s.machine, ran.Final)
	return report, nil
}

// AddTape spells a tape of the given machine. Of a run that did not halt, a long
// tape is cut to the written cells that lie nearest to the head.
func (r *Report) AddTape(m *Machine, end Configuration) {
	const longest = 1000
	from, to := 0, len(end.Tape)
	for from < to && end.Tape[from] == Blank {
		from++
	}
	for from < to && end.Tape[to-1] == Blank {
		to--
	}
	if r.Outcome == Accept || r.Outcome == Reject || to-from <= longest {
		r.Tapes = append(r.Tapes, m.Tapes(end.Tape[from:to])...)
		return
	}
	start := min(max(end.Head-longest/2, from), to-longest)
	for _, tape := range m.Tapes(end.Tape[start : start+longest]) {
		if start > from {
			tape = "…" + tape
		}
		if start+longest < to {
			tape += "…"
		}
		r.Tapes = append(r.Tapes, tape)
		r.TapeCut = true
	}
}
