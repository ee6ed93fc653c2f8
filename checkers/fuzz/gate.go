package fuzz

import (
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// A gate holds the records of a campaign against a baseline. They are not stored, since the next build may have the same name.
type gate struct {
	baseline      *checkers.Checker
	lock          sync.Mutex
	worse, better records
}

// Against runs the campaign afresh, and counts a failure only where a baseline is right, whatever the causes and
// limits. The summary's Better holds the baseline's failures where the checker is right. Dir receives the findings of both.
// If the context is cancelled, it returns the summary so far beside the error.
func (c Campaign) Against(ctx context.Context, baseline *checkers.Checker) (*Summary, error) {
	for _, checker := range c.Checkers {
		if checker.Tool.Language != baseline.Tool.Language {
			return nil, fmt.Errorf("%s checks %s, and the baseline %s", checker.Name, checker.Tool.Language, baseline.Tool.Language)
		}
	}
	c.gate = &gate{baseline: baseline, worse: records{}, better: records{}}
	if err := c.complete(nil); err != nil {
		return nil, err
	}
	stopped := c.runWorkers(ctx, nil)
	if stopped != nil && ctx.Err() == nil {
		return nil, stopped
	}
	summary, err := summarize(c.Dir, c.gate.worse)
	if err != nil {
		return nil, err
	}
	better, err := summarize(c.Dir, c.gate.better)
	if err != nil {
		return nil, err
	}
	summary.Baseline, summary.Better = baseline.Name, better.Findings
	summary.Interrupted = stopped != nil
	return summary, stopped
}

func (g *gate) add(to records, r record) {
	g.lock.Lock()
	defer g.lock.Unlock()
	to.add(r)
}

// pairUp makes the build and the baseline each other's baseline. Only the baseline's limits matter, so the build is not probed.
func (w *worker) pairUp(ctx context.Context, build *checkers.Checker) (err error) {
	if w.rival, err = w.shrinkerOf(ctx, w.gate.baseline); err != nil {
		return err
	}
	w.shrinker, err = newShrinker(ctx, build, w.Options)
	w.shrinker.limits, w.shrinker.baseline, w.rival.baseline = w.rival.limits, w.rival.subject, w.shrinker.subject
	return err
}

// compare asks each of the two once, and records what the build is worse at, and what better.
func (w *worker) compare(ctx context.Context, done record, numbers []int, cases []Case) error {
	ours, err := w.shrinker.askPersistently(ctx, cases)
	if err != nil {
		return err
	}
	theirs, err := w.rival.askPersistently(ctx, cases)
	if err != nil {
		return err
	}
	for i, c := range cases {
		ours[i], theirs[i] = excused(c, ours[i], theirs[i]), excused(c, theirs[i], ours[i])
	}
	worse, err := w.shrinker.account(ctx, cases, ours)
	if err != nil {
		return err
	}
	better, err := w.rival.account(ctx, cases, theirs)
	improved := newRecord(w.setting)
	for i := 0; i < len(better) && err == nil; i++ {
		improved.Cases[numbers[i]], err = w.write(improved.Cases[numbers[i]], better[i].findings)
	}
	if err == nil {
		_, err = w.note(done, numbers, cases, worse)
	}
	w.gate.add(w.gate.worse, done)
	w.gate.add(w.gate.better, improved)
	return err
}

// steps lists the depths at which a build must keep up with its baseline. One near a timeout would only cost time.
func steps(limit probe.Limit, deepest int64) []int64 {
	if deepest = min(limit.Depth, deepest); limit.Past == probe.TimesOut {
		deepest = deepest * 3 / 4
	}
	return append(slices.DeleteFunc([]int64{8, 24, 64, 200}, func(depth int64) bool { return depth >= deepest }), max(deepest, 1))
}
