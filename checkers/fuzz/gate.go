package fuzz

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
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
	if err := os.MkdirAll(filepath.Join(c.Dir, findingsFolder), 0o755); err != nil {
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
	summary.Baseline = baseline.Name
	summary.Better = better.Findings
	summary.Interrupted = stopped != nil
	if err := setVariantsAside(c.Dir, slices.Concat(summary.Findings, summary.Better)); err != nil {
		return nil, err
	}
	return summary, stopped
}

func (g *gate) add(to records, r record) {
	g.lock.Lock()
	defer g.lock.Unlock()
	to.add(r)
}

// pairUp makes the build and the baseline each other's baseline. Only the baseline's limits matter, so the build is not probed.
func (w *worker) pairUp(ctx context.Context, build *checkers.Checker) (err error) {
	w.baseline, err = w.measuredShrinker(ctx, w.gate.baseline)
	if err != nil {
		return err
	}
	w.build, err = w.newShrinker(ctx, build)
	if err != nil {
		return err
	}
	engine.Pair(w.build.Subject, w.baseline.Subject)
	return nil
}

// compare asks each of the two once, and records what the build is worse at, and what better.
func (w *worker) compare(ctx context.Context, done record, numbers []int, cases []engine.Case) error {
	ours, err := w.build.AskPersistently(ctx, cases)
	if err != nil {
		return err
	}
	theirs, err := w.baseline.AskPersistently(ctx, cases)
	if err != nil {
		return err
	}
	worse, err := w.build.Examine(ctx, cases, engine.Against(ours, theirs))
	if err != nil {
		return err
	}
	better, err := w.baseline.Examine(ctx, cases, engine.Against(theirs, ours))
	if err != nil {
		return err
	}
	improved := newRecord(w.setting)
	for i, result := range better {
		if err := w.enterFindings(improved, numbers[i], result.Findings); err != nil {
			return err
		}
	}
	if err := w.enter(done, numbers, cases, worse); err != nil {
		return err
	}
	w.gate.add(w.gate.worse, done)
	w.gate.add(w.gate.better, improved)
	return nil
}
