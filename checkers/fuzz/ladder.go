package fuzz

import (
	"context"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/checkers/probe"
)

const (
	// deepestCase is past the depth of every generated case, and deepestTree past that of every table of trees.
	deepestCase, deepestTree = 600, 32
	// ladder is the number under which a record has the probe's queries.
	ladder = -1
)

func deepestProbe(style backends.Style) int64 { return min(deepestCase, probe.RoutineCeiling(style)) }

// climb makes a finding of a limit that is lower than the known one, or than the baseline's, from the probe's own queries.
func (w *worker) climb(ctx context.Context) (err error) {
	var cases []Case
	if w.gate != nil {
		if cases, err = rungsAt(ctx, w.Spelling, steps(w.rival.limits[w.Spelling], deepestProbe(w.Style))...); err != nil {
			return err
		}
	}
	for _, spelling := range backends.Spellings() {
		measured, short := w.shrinker.shortfalls[spelling]
		if !short {
			continue
		}
		w.Notice(fmt.Sprintf("%s, %s: it is %s, where its pinned release is %s", w.setting.Checker, spelling, measured, w.shrinker.limits[spelling]))
		known := w.shrinker.limits[spelling].Depth
		rungs, err := rungsAt(ctx, spelling, measured.Depth+1, min(2*measured.Depth+2, known))
		if cases = append(cases, rungs...); err != nil {
			return err
		}
	}
	if len(cases) == 0 {
		return nil
	}
	return w.put(ctx, newRecord(w.setting), slices.Repeat([]int{ladder}, len(cases)), cases)
}

func rungsAt(ctx context.Context, spelling backends.Spelling, depths ...int64) (cases []Case, err error) {
	for _, depth := range depths {
		for _, program := range probe.Programs(depth, spelling) {
			c, err := solved(ctx, program, 3*depth+shape.MostSubgoals)
			if c.spelling = spelling; err != nil {
				return nil, err
			}
			cases = append(cases, c)
		}
	}
	return cases, nil
}
