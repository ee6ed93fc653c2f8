package pipeline

import (
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/machine"
)

// Explain tells the run on one of the inputs in the source's own terms. It is given the answer that Solve found, and the same limits.
func (p *Problem) Explain(ctx context.Context, input int, answer Answer, limits machine.Limits, window explain.Window) (*explain.Run, error) {
	if p.explainer == nil {
		return nil, fmt.Errorf("%s is no machine, automaton or grammar, so it has no run to explain", p.Name)
	}
	ran := machine.Report{Outcome: machine.Outcome(answer.Verdict), Reason: answer.stuck, Steps: answer.Steps, Moves: answer.moves}
	return p.explainer.Explain(ctx, p.Inputs[input].Word, ran, limits, window)
}

// Diagram returns the states and rules of the source, or nil if it has none.
func (p *Problem) Diagram() *explain.Diagram {
	if p.explainer == nil {
		return nil
	}
	return p.explainer.Diagram()
}

// Edits reports whether the table's machine inserts and deletes cells, as a parser or a search over branches does.
func (p *Problem) Edits() bool { return p.edits }
