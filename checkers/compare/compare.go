// Package compare runs many cases on many checkers, and judges their verdicts
// against the reference solver and each checker's measured limit.
package compare

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/batch"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// Options adjust a comparison. Zero fields are chosen from each case's depth.
type Options struct {
	Style  backends.Style
	Fuel   int
	Limits checkers.Limits
	// Jobs is the number of processes at once; by default, checkers.DefaultJobs.
	Jobs int
	// Progress, if set, is told what a checker is doing and how many more
	// results are in. It is called from several goroutines.
	Progress func(doing string, results int)
}

// Check fills in the results of every case, one for each checker in the given order.
func Check(ctx context.Context, suite *Suite, tools []*checkers.Checker, options Options) error {
	if options.Progress == nil {
		options.Progress = func(string, int) {}
	}
	for i := range suite.Cases {
		suite.Cases[i].Results = make([]Result, len(tools))
	}
	slots := semaphore.NewWeighted(int64(cmp.Or(options.Jobs, checkers.DefaultJobs())))
	group, ctx := errgroup.WithContext(ctx)
	for column, checker := range tools {
		s := &session{suite: suite, checker: checker, column: column, options: options, slots: slots}
		group.Go(func() error { return s.run(ctx) })
	}
	return group.Wait()
}

// A session is one checker's part of a comparison.
type session struct {
	suite   *Suite
	checker *checkers.Checker
	column  int
	options Options
	slots   *semaphore.Weighted
	// outcomes has an entry for each case.
	outcomes []batch.Outcome
}

func (s *session) run(ctx context.Context) error {
	s.outcomes = make([]batch.Outcome, len(s.suite.Cases))
	if s.checker.Path == "" {
		for i := range s.suite.Cases {
			s.suite.Cases[i].Results[s.column] = Result{Checker: s.checker.Name, Verdict: checkers.Missing, Status: Inconclusive, Note: s.checker.Missing}
		}
		s.options.Progress(s.checker.Name, len(s.suite.Cases))
		return nil
	}
	// Asking for the version takes a start of the tool, so it goes beside the real work.
	var version string
	var asking sync.WaitGroup
	asking.Go(func() {
		bounded, cancel := context.WithTimeout(ctx, cmp.Or(s.options.Limits.Timeout, time.Minute))
		defer cancel()
		version, _ = s.checker.Version(bounded)
	})
	defer asking.Wait()

	limit, remembered := probe.Remembered(s.checker, s.options.Style)
	var err error
	if !remembered {
		s.options.Progress("measuring the limit of "+s.checker.Name+", once", 0)
		if limit, err = s.limit(ctx, 0); err != nil {
			return err
		}
	}
	if err := s.answerAll(ctx, limit); err != nil {
		return err
	}
	asking.Wait()
	// A wrong answer deeper than the routine probe went may come from a cut-off that it missed.
	var deepestWrong int64
	for i := range s.suite.Cases {
		if c := &s.suite.Cases[i]; contradicts(c, s.outcomes[i].Verdict) && !c.Partial {
			deepestWrong = max(deepestWrong, c.Depth)
		}
	}
	if remembered || limit.Past == "" && deepestWrong > limit.Depth {
		if limit, err = s.limit(ctx, deepestWrong); err != nil {
			return err
		}
	}
	return s.conclude(ctx, version, limit)
}

func (s *session) inSlot(ctx context.Context, work func() error) error {
	if err := s.slots.Acquire(ctx, 1); err != nil {
		return err
	}
	defer s.slots.Release(1)
	return work()
}

func (s *session) limit(ctx context.Context, depth int64) (limit probe.Limit, err error) {
	err = s.inSlot(ctx, func() error {
		limit, err = probe.Known(ctx, s.checker, probe.Options{
			Style: s.options.Style, Ceiling: depth, Timeout: s.options.Limits.Timeout, Memory: s.options.Limits.Memory,
		})
		return err
	})
	return limit, err
}

func (s *session) answerAll(ctx context.Context, limit probe.Limit) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, planned := range plan(s.suite.Cases, limit, s.options.Style) {
		group.Go(func() error {
			err := s.answer(ctx, planned)
			s.options.Progress(s.checker.Name, len(planned.cases))
			return err
		})
	}
	return group.Wait()
}

func (s *session) answer(ctx context.Context, planned group) error {
	runner := batch.Runner{Checker: s.checker, Style: s.options.Style, Fuel: s.options.Fuel, Limits: s.options.Limits, About: s.suite.About}
	if planned.hopeless {
		runner.Limits.Timeout = cmp.Or(runner.Limits.Timeout, shortTimeout)
	}
	jobs := make([]batch.Job, len(planned.cases))
	for i, index := range planned.cases {
		c := s.suite.Cases[index]
		jobs[i] = batch.Job{Table: s.suite.Program, Query: s.suite.Program.Queries[index], Label: Label(c.Input), Depth: c.WorkingDepth()}
	}
	return s.inSlot(ctx, func() error {
		s.options.Progress(s.checker.Name, 0)
		outcomes, err := runner.Run(ctx, jobs)
		for i, outcome := range outcomes {
			s.outcomes[planned.cases[i]] = outcome
		}
		return err
	})
}

// Label is the comment above a case's query in an emitted program.
func Label(input string) string { return `Input "` + input + `"` }

func (s *session) conclude(ctx context.Context, version string, limit probe.Limit) error {
	for i := range s.suite.Cases {
		c := &s.suite.Cases[i]
		status, note := s.judge(c, s.outcomes[i].Answer, limit)
		// No tool is blamed for what its caches did with the other queries of a batch.
		if status == Disagrees && len(s.outcomes[i].Program.Queries) > 1 {
			inBatch := s.outcomes[i].Verdict
			if err := s.answer(ctx, group{cases: []int{i}}); err != nil {
				return err
			}
			if status, note = s.judge(c, s.outcomes[i].Answer, limit); status == Agrees {
				note = fmt.Sprintf("right alone, but said %s beside the other cases", inBatch)
			}
		}
		outcome := s.outcomes[i]
		c.Results[s.column] = Result{
			Checker: s.checker.Name, Version: version, Verdict: outcome.Verdict, Status: status, Note: note,
			Seconds: outcome.Run.Elapsed.Round(time.Millisecond).Seconds(), PeakMemory: outcome.Run.PeakMemory, Batch: len(outcome.Program.Queries),
			Source: outcome.Program.Source, Output: outcome.Run.Output,
		}
	}
	return nil
}

// Has reports whether some result of the suite has the status.
func (s *Suite) Has(status Status) bool {
	return slices.ContainsFunc(s.Cases, func(c Case) bool {
		return slices.ContainsFunc(c.Results, func(r Result) bool { return r.Status == status })
	})
}
