package known

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A rewriting may fail to keep an answer, and is then not used. Each must still work on most of the cases that have its trigger.
func TestRewritingsKeepTheAnswer(t *testing.T) {
	var programs []*ir.Program
	for seed := range uint64(250) {
		random := rand.New(rand.NewPCG(seed, 19))
		table := generate.Trees(random, ir.TextFeatures(), 8)
		for i := range table.Queries {
			programs = append(programs, edit.Reached(&ir.Program{Classes: table.Classes, Queries: table.Queries[i-i%2 : i+1]}))
		}
		chains := generate.Table(random)
		query, _ := generate.Query(random, chains, 2+random.IntN(24))
		programs = append(programs, &ir.Program{Classes: chains.Classes, Queries: []ir.Query{query}}, &ir.Program{Classes: chains.Classes, Queries: []ir.Query{generate.NearMiss(random, chains, query)}})
	}
	triggered, kept := map[string]int{}, map[string]int{}
	for _, program := range programs {
		solver, _ := solve.New(program)
		result, _ := solver.Solve(t.Context(), program.Queries[len(program.Queries)-1], 500)
		wrong := map[solve.Verdict]checkers.Verdict{solve.Accept: checkers.Reject, solve.Reject: checkers.Accept}[result.Verdict]
		for _, tool := range []string{"mypy", "pyright", "ty", "pyrefly", "zuban", "javac", "mcs", "tsc"} {
			for _, cause := range Of(tool) {
				failure := Failure{program, backends.Inferred, result.Verdict, checkers.Answer{Verdict: wrong}}
				if wrong == "" || !cause.Triggers(failure) {
					continue
				}
				name := tool + ": " + cause.Title
				triggered[name]++
				if _, works := cause.withoutTrigger(failure); works {
					kept[name]++
				}
			}
		}
	}
	for title, count := range triggered {
		if count >= 10 && 2*kept[title] < count {
			t.Errorf("%s: it works on %d of %d", title, kept[title], count)
		}
	}
	if len(triggered) < 15 {
		t.Errorf("only %d causes were triggered", len(triggered))
	}
}

func TestACauseIsShownOnlyIfTheCheckerIsThenRight(t *testing.T) {
	program := generate.Trees(rand.New(rand.NewPCG(1, 1)), ir.TextFeatures(), 1)
	solver, _ := solve.New(program)
	result, _ := solver.Solve(t.Context(), program.Queries[len(program.Queries)-1], 500)
	copied := func(p *ir.Program) *ir.Program { return edit.Types(p, slices.Clone) }
	causes := []Cause{{Title: "first", Shows: gives(checkers.Crash), Rewrite: copied}, {Title: "second", Shows: gives(checkers.Crash), Rewrite: copied}}
	for rightAt, want := range []string{"first", "second", ""} {
		runs := 0
		found, err := Explain(causes, []Failure{{program, backends.Declared, result.Verdict, checkers.Answer{Verdict: checkers.Crash}}}, func(trials []Failure) ([]checkers.Answer, error) {
			verdict := map[bool]checkers.Verdict{true: checkers.Verdict(result.Verdict), false: checkers.Crash}[runs == rightAt]
			runs++
			return slices.Repeat([]checkers.Answer{{Verdict: verdict}}, len(trials)), nil
		})
		if err != nil || found[0].Cause.Title != want || found[0].Shown != (want != "") || (found[0].Program == program) != (rightAt == 0) {
			t.Errorf("right at run %d: got %+v, %v", rightAt, found[0].Cause.Title, err)
		}
	}
}

func TestThePinnedReleaseMustFailTheRewrittenFormToo(t *testing.T) {
	program := generate.Trees(rand.New(rand.NewPCG(1, 1)), ir.TextFeatures(), 1)
	solver, _ := solve.New(program)
	result, _ := solver.Solve(t.Context(), program.Queries[len(program.Queries)-1], 500)
	right, crash := checkers.Answer{Verdict: checkers.Verdict(result.Verdict)}, checkers.Answer{Verdict: checkers.Crash}
	copied := func(p *ir.Program) *ir.Program { return edit.Types(p, slices.Clone) }
	causes := []Cause{{Title: "first", Shows: gives(checkers.Crash), Rewrite: copied}, {Title: "second", Shows: gives(checkers.Crash), Rewrite: copied}}
	answering := func(answers ...checkers.Answer) Ask {
		return func(trials []Failure) ([]checkers.Answer, error) {
			next := answers[0]
			answers = answers[1:]
			return slices.Repeat([]checkers.Answer{next}, len(trials)), nil
		}
	}
	for pinned, want := range map[checkers.Answer]Explanation{
		crash:                       {Cause: causes[1], Confirmation: Confirmed},
		right:                       {Confirmation: Changed},
		{Verdict: checkers.Timeout}: {Confirmation: Changed},
		{Verdict: checkers.Skipped}: {Cause: causes[1], Confirmation: Unconfirmed},
	} {
		failures := []Failure{{program, backends.Declared, result.Verdict, crash}}
		found, err := ExplainConfirmed(causes, failures, []Confirmation{Confirmed}, answering(crash, right), answering(pinned))
		if err != nil || found[0].Cause.Title != want.Cause.Title || found[0].Confirmation != want.Confirmation {
			t.Errorf("the pinned release gives %s: got %q, %s, %v", pinned.Verdict, found[0].Cause.Title, found[0].Confirmation, err)
		}
	}
}
