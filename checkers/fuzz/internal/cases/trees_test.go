package cases

import (
	"os"
	"slices"
	"sync"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

func needed(t testing.TB, name string) *checkers.Checker {
	t.Helper()
	checker, err := checkers.Find(t.Context(), name)
	if err != nil || checker.Path == "" && os.Getenv("CI") == "true" {
		t.Fatal(name, "is missing, and CI may not skip it", err)
	} else if checker.Path == "" {
		t.Skip(name, "is missing")
	}
	return checker
}

// treeCases returns tables of trees that a language can say, with so many queries in all.
func treeCases(t *testing.T, language string, spelling backends.Spelling, queries int) (cases []engine.Case) {
	t.Helper()
	named, _ := targets.Named(language)
	r := New(Options{Generator: 3, Seed: 18, Language: named, Spelling: spelling, Features: ir.TextFeatures()})
	for number := 0; queries > 0; number++ {
		c, err := r.Case(t.Context(), number)
		if err != nil {
			t.Fatal(err)
		}
		if c.Verdict.Decided() && named.Fits(c.Program, backends.Subtyping, spelling) == nil {
			cases, queries = append(cases, c), queries-len(c.Program.Queries)
		}
	}
	return cases
}

// If all of a language's checkers are against the solver, the fault is likely ours, in the solver or in the spelling.
func TestNoQueryHasEveryCheckerAgainstTheSolver(t *testing.T) {
	for _, test := range []struct {
		names    []string
		spelling backends.Spelling
		queries  int
	}{
		{[]string{"mypy", "pyright", "ty", "pyrefly", "zuban"}, backends.Declared, 2000},
		{[]string{"mypy", "ty", "pyrefly"}, backends.Inferred, 800},
		{[]string{"javac", "ecj"}, backends.Declared, 800},
	} {
		if testing.Short() {
			test.queries /= 8
		}
		cases := treeCases(t, needed(t, test.names[0]).Tool.Language, test.spelling, test.queries)
		answers := make([][][]engine.Outcome, len(test.names))
		var all sync.WaitGroup
		for i, name := range test.names {
			s := engine.NewSubject(needed(t, name), engine.Options{Spelling: test.spelling, Paced: true})
			all.Go(func() {
				var err error
				answers[i], err = s.Ask(t.Context(), cases)
				if err != nil {
					t.Error(err)
				}
			})
		}
		if all.Wait(); t.Failed() {
			return
		}
		right, verdicts := make([]int, len(test.names)), map[solve.Verdict]int{}
		for number, c := range cases {
			for query, result := range c.Results() {
				before := slices.Clone(right)
				for i := range answers {
					if string(answers[i][number][query].Verdict) == string(result.Verdict) {
						right[i]++
					}
				}
				if verdicts[result.Verdict]++; slices.Equal(before, right) {
					t.Errorf("%v: none is right to %s the last query, and the first says %v of\n%s", test.names, result.Verdict, answers[0][number][query].Answer, c.UpTo(query).LastOnly().Reached().Program)
				}
			}
		}
		if t.Log(test.names, test.spelling, "are right on", right, "of", verdicts); min(verdicts[solve.Accept], verdicts[solve.Reject]) < test.queries/4 {
			t.Error("the verdicts are lopsided")
		}
	}
}
