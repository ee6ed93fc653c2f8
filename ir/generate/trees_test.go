package generate_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
)

func TestTreesAreWellFormedWithAnyFeatures(t *testing.T) {
	t.Parallel()
	for seed := range uint64(5000) {
		random := rand.New(rand.NewPCG(seed, 0))
		features := slices.DeleteFunc(ir.TextFeatures(), func(ir.Feature) bool { return random.IntN(3) == 0 })
		program := generate.Trees(random, features, 12)
		if err := program.Validate(); err != nil || slices.ContainsFunc(program.Features(), func(used ir.Feature) bool { return !slices.Contains(features, used) }) {
			t.Fatalf("seed %d, with %v: %v in\n%s", seed, features, err, program)
		}
	}
}
