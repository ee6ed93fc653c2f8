package render

import (
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// steps shows those of a query of trees, and returns their conclusion. Of a query without an end it shows only the first.
func (r Run) steps(ctx context.Context, solver *solve.Solver, query int, show func(solve.Step)) (string, error) {
	const taste = 40
	c, count := r.Suite.Cases[query], 0
	result, err := solver.Within(r.Limits.MostCells()).Prove(ctx, r.Suite.Program.Queries[query], r.Limits.Steps, func(step solve.Step) {
		if count++; !c.Partial || count <= taste {
			show(step)
		}
	})
	if result.Verdict != c.Expected {
		return fmt.Sprintf("%s: found as a chain, past the steps that are shown", c.Expected), err
	}
	return result.Conclusion(), err
}

type proof struct {
	Query, Conclusion string
	Verdict           solve.Verdict
	Steps             []solve.Step
	// More counts the steps that the page leaves out.
	More int
}

// proofPage lists the table, and the steps of each query.
func (r Run) proofPage(ctx context.Context) (string, error) {
	const longest = 2000
	solver, err := solve.New(r.Suite.Program)
	if err != nil {
		return "", err
	}
	proofs := make([]proof, len(r.Suite.Cases))
	for i, c := range r.Suite.Cases {
		shown := proof{Query: c.Input, Verdict: c.Expected}
		shown.Conclusion, err = r.steps(ctx, solver, i, func(step solve.Step) {
			if len(shown.Steps) < longest {
				shown.Steps = append(shown.Steps, step)
			} else {
				shown.More++
			}
		})
		if proofs[i] = shown; err != nil {
			return "", err
		}
	}
	return page("proof", "subc run: "+r.Title, map[string]any{"Table": (&ir.Program{Classes: r.Suite.Program.Classes}).String(), "Proofs": proofs})
}
