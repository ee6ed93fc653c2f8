package internal_test

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/backends/internal/stepped"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/solve"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// eachCase calls check on random programs of one query that the solver decides.
func eachCase(t *testing.T, depth int, check func(*ir.Program, solve.Result) bool) {
	t.Helper()
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 5))
		program := generate.Table(random)
		query := must(generate.Query(random, program, depth))
		if seed%2 == 0 {
			query = generate.NearMiss(random, program, query)
		}
		program.Queries = []ir.Query{query}
		if want := must(must(solve.New(program)).Solve(t.Context(), query, 1000)); want.Verdict.Decided() && !check(program, want) {
			t.Fatalf("seed %d: no longer %+v\n%s", seed, want, program)
		}
	}
}

func TestSplittingChangesNeitherVerdictNorDepth(t *testing.T) {
	parts := 0
	eachCase(t, 60, func(program *ir.Program, want solve.Result) bool {
		split := emit.SplitQueries(program, nil)
		parts += len(split.Classes) - len(program.Classes)
		got := must(must(solve.New(split)).Solve(t.Context(), split.Queries[0], 2000))
		return got.Verdict == want.Verdict && got.Depth == want.Depth
	})
	if parts < 1000 {
		t.Errorf("only %d parts were cut", parts)
	}
}

func match(pattern stepped.Stack, stack ir.Type) (rest ir.Type, ok bool) {
	n := len(pattern.Top)
	return stack[min(n, len(stack)):], len(stack) >= n && slices.Equal(stack[:n], pattern.Top) && (pattern.Rest != stepped.Nothing) == (len(stack) > n)
}

func TestSteppedRulesTakeOneCallForEachVar(t *testing.T) {
	eachCase(t, 10, func(program *ir.Program, want solve.Result) bool {
		table := stepped.New(program, must(program.Hierarchy()))
		goal := table.Program.Queries[0]
		for range want.Depth + 1 {
			var next []ir.Query
			for _, rule := range table.Rules[goal.Sub[0]] {
				x, subMatches := match(rule.From.Sub, goal.Sub)
				y, superMatches := match(rule.From.Super, goal.Super)
				rests := map[stepped.Rest]ir.Type{stepped.OfSub: x, stepped.OfSuper: y}
				if subMatches && superMatches {
					next = append(next, ir.Query{Sub: slices.Concat(rule.To.Sub.Top, rests[rule.To.Sub.Rest]), Super: slices.Concat(rule.To.Super.Top, rests[rule.To.Super.Rest])})
				}
			}
			if len(next) != 1 {
				return len(next) == 0 && want.Verdict == solve.Reject
			}
			goal = next[0]
		}
		return want.Verdict == solve.Accept && slices.Equal(goal.Sub, table.Done.Sub.Top)
	})
}

func TestUsersTextIsHarmless(t *testing.T) {
	program := &ir.Program{}
	for _, name := range []string{"", "a", "A", "C_a", "object", "OBJECT", "T", "1", "é", "xE9", "a\nb", `\u000a`, "# type: ignore", "*/", strings.Repeat("A", 999), strings.Repeat("A", 998)} {
		program.Classes = append(program.Classes, ir.Class{Name: name})
		if comment := emit.Inert(name); strings.ContainsAny(comment, "\n\\#:*") {
			t.Errorf("%q became the comment %q", name, comment)
		}
	}
	names, taken := emit.NewNames(program, "Object", "T"), map[string]bool{"object": true, "t": true}
	for class := range ir.Symbol(len(program.Classes)) {
		name := names.Of(class)
		if taken[strings.ToLower(name)] || !regexp.MustCompile(`^[A-Z]\w{0,80}$`).MatchString(name) {
			t.Errorf("%q became the identifier %q", program.Classes[class].Name, name)
		}
		taken[strings.ToLower(name)] = true
	}
}

func TestWideClassesAreSplitAndNarrowedRightly(t *testing.T) {
	verdicts := map[solve.Verdict]int{}
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 7))
		m := generate.Machine(random)
		program := must(must(lower.Lower(t.Context(), m, lower.Options{Encoding: lower.Compact, Pack: 5})).Program(generate.Word(random, m, 12)))
		want := must(must(solve.New(program)).Solve(t.Context(), program.Queries[0], 1000))
		split, narrow := emit.SplitWide(program, 5), emit.Narrow(program)
		if !want.Verdict.Decided() || narrow == program {
			continue
		}
		verdicts[want.Verdict]++
		afterSplit := must(must(solve.New(split)).Solve(t.Context(), split.Queries[0], 1000))
		afterNarrow := must(must(solve.New(narrow)).Solve(t.Context(), narrow.Queries[0], 10_000))
		if afterSplit != want || split.Width() > 5 || afterNarrow.Verdict != want.Verdict || narrow.Width() >= program.Width() {
			t.Fatalf("seed %d: %+v became %+v and %+v", seed, want, afterSplit, afterNarrow)
		}
	}
	if min(verdicts[solve.Accept], verdicts[solve.Reject]) < 5 {
		t.Errorf("too one-sided: %v", verdicts)
	}
}
