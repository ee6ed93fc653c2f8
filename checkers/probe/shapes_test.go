package probe

import (
	"fmt"
	"slices"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/ir/solve"
)

func ExampleLimit_Covers() {
	silent, slow := Limit{Depth: 20, Past: AcceptsSilently}, Limit{Depth: 40_000, Past: TimesOut}
	fmt.Println(silent.Covers(20), silent.Covers(21), slow.Covers(50_000))
	// Output: true false true
}

func solved(t *testing.T, job batch.Job) solve.Result {
	t.Helper()
	solver, err := solve.New(job.Table)
	if err != nil {
		t.Fatal(err)
	}
	result, err := solver.Solve(t.Context(), job.Query, 1e6)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestShapesHaveTheirDepthAndVerdict(t *testing.T) {
	for depth := int64(1); depth < 20_000; depth += 1 + depth/20 {
		for i, build := range slices.Concat(shapesAt(depth, backends.Declared), plainShapesAt(depth, backends.Structural), shapesAt(depth, backends.Builtin)) {
			for accepted, want := range map[bool]solve.Verdict{true: solve.Accept, false: solve.Reject} {
				if got := solved(t, build(depth, accepted)); got.Verdict != want || got.Depth != depth {
					t.Errorf("shape %d at depth %d: got %+v, want %s", i, depth, got, want)
				}
			}
		}
	}
	if repeats, grows := solved(t, cyclic()), solved(t, expanding()); repeats.Verdict != solve.Loop || grows.Verdict != solve.Unknown {
		t.Errorf("the endless queries give %+v and %+v", repeats, grows)
	}
}
