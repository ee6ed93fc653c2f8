package cases

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/solve"
)

func TestCasesAreVaried(t *testing.T) {
	const cases = 1000
	counts := map[string]int{}
	for number := range cases {
		c, err := New(Options{Generator: 1, Seed: 1}).Case(t.Context(), number)
		if err != nil {
			t.Fatal(err)
		}
		hierarchy, err := c.Program.Hierarchy()
		if err != nil {
			t.Fatal(err)
		}
		text := c.Program.String()
		for feature, present := range map[string]bool{
			"accepted": c.Verdict == solve.Accept, "rejected": c.Verdict == solve.Reject,
			"at least 5 deep": c.Depth >= 5, "at most 20 deep": c.Depth <= 20, "deeper": c.Depth > 20,
			"covariant": strings.Contains(text, "covariant"), "invariant": strings.Contains(text, "invariant"),
			"expansive": c.Program.Expansive(), "not expansive": !c.Program.Expansive(), "a machine": strings.Contains(text, "L_end"),
			"transitive": len(slices.Concat(hierarchy.Ancestors...)) > c.Program.Rules(), "uses inheritance": c.Deductions > c.Depth,
		} {
			if present {
				counts[feature]++
			}
		}
	}
	for feature, percent := range map[string]int{
		"accepted": 45, "rejected": 45, "at least 5 deep": 70, "at most 20 deep": 80, "deeper": 5, "covariant": 30, "invariant": 20,
		"expansive": 15, "not expansive": 15, "a machine": 8, "transitive": 40, "uses inheritance": 70,
	} {
		if counts[feature]*100 < percent*cases {
			t.Errorf("%s: %d of %d cases", feature, counts[feature], cases)
		}
	}
}

func TestADeclarationHasJustItsFault(t *testing.T) {
	for seed := range uint64(500) {
		for fault, want := range map[backends.Fault]string{backends.AgainstVariance: "stands at a position", backends.TwoArguments: "two different arguments"} {
			err := declaration(rand.New(rand.NewPCG(seed, 0)), fault).Program.Validate()
			if err == nil || strings.Count(err.Error(), want) != strings.Count(err.Error(), "\n")+1 {
				t.Fatalf("seed %d, %s: got %v", seed, fault, err)
			}
		}
	}
}
