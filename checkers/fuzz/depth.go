package fuzz

import (
	"context"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/checkers/probe"
)

const (
	// deepestCase is past the depth of every generated case, and deepestTree past that of every table of trees.
	deepestCase, deepestTree = 600, 32
	// probeNumber is the number under which a record has the queries of the probe.
	probeNumber = -1
)

func deepestProbe(style backends.Style) int64 { return min(deepestCase, probe.RoutineCeiling(style)) }

// testDepth makes a finding of a depth limit that is lower than the pinned release's, or than the baseline's.
// Its cases are the probe's own queries.
func (w *worker) testDepth(ctx context.Context) (err error) {
	var cases []engine.Case
	if w.gate != nil {
		depths := depthsToMatch(w.baseline.Limit(w.Spelling), deepestProbe(w.Style))
		cases, err = probeCases(ctx, w.Spelling, depths...)
	} else {
		cases, err = w.shortfallCases(ctx)
	}
	if err != nil || len(cases) == 0 {
		return err
	}
	return w.put(ctx, newRecord(w.setting), slices.Repeat([]int{probeNumber}, len(cases)), cases)
}

// shortfallCases returns queries just past each limit that lies below the pinned release's, and tells the user of it.
func (w *worker) shortfallCases(ctx context.Context) (cases []engine.Case, err error) {
	for _, spelling := range backends.Spellings() {
		measured, short := w.build.Shortfall(spelling)
		if !short {
			continue
		}
		pinned := w.build.Limit(spelling)
		w.Notice(fmt.Sprintf("%s, %s: it is %s, where its pinned release is %s", w.setting.Checker, spelling, measured, pinned))
		lost, err := probeCases(ctx, spelling, measured.Depth+1, min(2*measured.Depth+2, pinned.Depth))
		if err != nil {
			return nil, err
		}
		cases = append(cases, lost...)
	}
	return cases, nil
}

// depthsToMatch lists those at which a build must keep up with its baseline. One near a timeout would only cost time.
func depthsToMatch(baseline probe.Limit, deepest int64) []int64 {
	deepest = min(baseline.Depth, deepest)
	if baseline.Past == probe.TimesOut {
		deepest = deepest * 3 / 4
	}
	shallower := slices.DeleteFunc([]int64{8, 24, 64, 200}, func(depth int64) bool { return depth >= deepest })
	return append(shallower, max(deepest, 1))
}

func probeCases(ctx context.Context, spelling backends.Spelling, depths ...int64) (cases []engine.Case, err error) {
	for _, depth := range depths {
		for _, program := range probe.Programs(depth, spelling) {
			c, err := engine.Solve(ctx, program, 3*depth+shape.MostSubgoals)
			if err != nil {
				return nil, err
			}
			c.Spelling = spelling
			cases = append(cases, c)
		}
	}
	return cases, nil
}
