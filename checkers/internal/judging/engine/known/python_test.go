package known_test

import (
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known/rewrite"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/internal/pairs"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

var tables = flag.Int("tables", 5, "the number of random tables that each rewriting is tried on")

func verdictOfLast(t *testing.T, program *ir.Program) solve.Verdict {
	t.Helper()
	solver, err := solve.New(program)
	if err != nil {
		return solve.Unknown
	}
	result, _ := solver.Solve(t.Context(), program.Queries[len(program.Queries)-1], 1000)
	return result.Verdict
}

// The older rewritings were written for the forms of a .sub file, and must at least not fall over Python's own.
func TestTheRewritingsTakePythonsOwnForms(t *testing.T) {
	t.Parallel()
	local := rewrite.Named("plain-types-where-an-item-follows-an-unbounded-part")
	changed, kept := 0, 0
	for seed := range uint64(*tables) {
		table := pairs.Table(rand.New(rand.NewPCG(4, seed)), ir.AllFeatures(), 12)
		for _, query := range table.Queries {
			program := edit.Reached(&ir.Program{Classes: table.Classes, Queries: []ir.Query{query}})
			before := program.String()
			for _, tool := range []string{"mypy", "pyright", "ty", "pyrefly", "zuban"} {
				for _, cause := range known.Of(tool) {
					if cause.Rewrite != nil {
						cause.Rewrite(program)
					}
				}
			}
			if program.String() != before {
				t.Fatalf("a rewriting has changed its input:\n%s", before)
			}
			if out := local(program); out != nil && out != program {
				changed++
				if verdictOfLast(t, out) == verdictOfLast(t, program) {
					kept++
				}
			}
		}
	}
	if t.Log(kept, "of", changed, "keep their answer"); changed == 0 || kept*10 < changed*9 {
		t.Error("that is too few")
	}
}
