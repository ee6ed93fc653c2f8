package cases

import (
	"strings"
	"testing"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/python"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/internal/pairs"
	"github.com/subtyping-machines/subc/ir"
)

// A counterexample proves nothing if it has a second error. Each line is a query here, and only the assignment may fail.
func TestACounterexampleIsWellTypedButForItsAssignment(t *testing.T) {
	t.Parallel()
	ty := needed(t, "ty")
	features := append(ir.TextFeatures(), pairs.Features()...)
	generator := New(Options{Generator: 4, Seed: 1, Language: python.Language(), Spelling: backends.Declared, Features: features})
	programs, rejected := 0, 0
	for number := 0; programs < 60; number++ {
		c, err := generator.Case(t.Context(), number)
		if err != nil {
			t.Fatal(err)
		}
		for _, query := range c.Program.Queries {
			text, err := python.Counterexample(t.Context(), c.Program, query)
			if err != nil {
				t.Fatal(err)
			}
			if text != "" {
				programs++
				rejected += errorsAtTheAssignment(t, ty, text)
			}
		}
	}
	if rejected*10 < programs*9 {
		t.Errorf("ty rejects only %d of %d assignments", rejected, programs)
	}
}

func errorsAtTheAssignment(t *testing.T, checker *checkers.Checker, text string) int {
	t.Helper()
	before, _, _ := strings.Cut(text, "# A checker must reject")
	line := 1 + strings.Count(before, "\n")
	program := &backends.Program{FileName: "p.py", Source: text, Queries: []backends.Span{{First: line, Last: line}}}
	run, err := checker.Check(t.Context(), program, checkers.Limits{Timeout: time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	if !run.Answers[0].Verdict.Decided() {
		t.Errorf("%s says %v of\n%s", checker.Name, run.Answers[0], text)
	}
	return len(run.Errors)
}
