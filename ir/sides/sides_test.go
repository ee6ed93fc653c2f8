package sides_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/sides"
	"github.com/subtyping-machines/subc/ir/solve"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestSplittingTheSidesChangesNeitherVerdictNorDepth(t *testing.T) {
	for seed := range uint64(6000) {
		random := rand.New(rand.NewPCG(seed, 4))
		program := generate.Table(random)
		query := must(generate.Query(random, program, 10))
		program.Queries = []ir.Query{query, generate.NearMiss(random, program, query)}
		fromMachine := seed%10 == 0
		if fromMachine {
			m := generate.Machine(random)
			encoding := []lower.Encoding{lower.Realtime, lower.Grigore}[seed/10%2]
			program = must(must(lower.Lower(t.Context(), m, lower.Options{Encoding: encoding})).Program(generate.Word(random, m, 4)))
		}
		layered := sides.Layer(program, must(program.Hierarchy()))
		for i, query := range program.Queries {
			want := must(must(solve.New(program)).Solve(t.Context(), query, 2000))
			for _, split := range []*ir.Program{layered, sides.Separate(program, must(program.Hierarchy()))} {
				got := must(must(solve.New(split)).Solve(t.Context(), split.Queries[i], 4000))
				if want.Verdict.Decided() && (got.Verdict != want.Verdict || got.Depth != want.Depth) || want.Verdict == solve.Loop && got.Verdict.Decided() {
					t.Fatalf("seed %d: %+v became %+v\n%s\n%s", seed, want, got, program, split)
				}
			}
		}
		for c, class := range layered.Classes {
			if fromMachine && slices.Contains(slices.Concat(class.Bases...), ir.Symbol(c)) {
				t.Fatalf("seed %d: %s still mentions itself", seed, class.Name)
			}
		}
	}
}
