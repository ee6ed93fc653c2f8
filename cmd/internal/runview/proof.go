package runview

import (
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/cmd/internal/pages"
	"github.com/subtyping-machines/subc/ir/solve"
)

// steps shows those of a query of trees, and returns their conclusion. Of a query without an end it shows only the first.
func (r Run) steps(ctx context.Context, solver *solve.Solver, query int, show func(solve.Step)) (string, error) {
	const taste = 40
	c, count := r.Answers[query], 0
	observe := func(step solve.Step) {
		count++
		if !c.Partial || count <= taste {
			show(step)
		}
	}
	solver = solver.Within(r.Limits.MostCells())
	if r.Python != nil {
		answer, err := r.Python.Solve(ctx, solver, query, r.Limits.Steps, observe)
		return fmt.Sprintf("line %d: %s: %s", answer.Line, answer.Verdict, answer.Reason), err
	}
	result, err := solver.Prove(ctx, r.Program.Queries[query], r.Limits.Steps, observe)
	if result.Verdict != c.Verdict {
		return fmt.Sprintf("%s: it is decided after the steps that are shown", c.Verdict), err
	}
	return result.Conclusion(), err
}

type proof struct {
	Query, Conclusion string
	Verdict           solve.Verdict
	Steps             []solve.Step
	// Line and Reason are set for a query of a Python file.
	Line   int
	Reason string
	// More counts the steps that the page leaves out.
	More int
}

// HasProofs reports whether the table is of trees, whose steps a page lists, where it replays those of chains.
func (r Run) HasProofs() bool { return r.Program.Version() > 1 }

// Proofs lists the steps of each query, as HTML.
func (r Run) Proofs(ctx context.Context) (string, error) {
	proofs, err := r.proofs(ctx)
	if err != nil {
		return "", err
	}
	return pages.Fill("proofs", proofs, "proof.html")
}

func (r Run) proofs(ctx context.Context) ([]proof, error) {
	const longest = 2000
	solver, err := solve.New(r.Program)
	if err != nil {
		return nil, err
	}
	proofs := make([]proof, len(r.Answers))
	for i, c := range r.Answers {
		shown := proof{Query: c.Input, Verdict: c.Verdict, Line: c.Line, Reason: c.Reason}
		shown.Conclusion, err = r.steps(ctx, solver, i, func(step solve.Step) {
			if len(shown.Steps) < longest {
				shown.Steps = append(shown.Steps, step)
			} else {
				shown.More++
			}
		})
		proofs[i] = shown
		if err != nil {
			return nil, err
		}
	}
	return proofs, nil
}
