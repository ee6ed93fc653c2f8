package compare

import (
	"context"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// A session puts some of a column's cases to its checker, in one style.
type session struct {
	*column
	style backends.Style
	// gauge is the spelling whose limit applies.
	gauge backends.Spelling
	limit probe.Limit
	// hindrance names a limit of the host that cut the probe short.
	hindrance string
	probedTo  int64
	// outcomes has an entry for each case of the suite.
	outcomes []batch.Outcome
	// earlier lists the cases that must come before one for it to go wrong.
	earlier map[int][]int
}

func (c *column) newSession(style backends.Style) *session {
	return &session{column: c, style: style, gauge: probe.Gauge(c.suite.Program, c.Spelling), outcomes: make([]batch.Outcome, len(c.suite.Cases)), earlier: map[int][]int{}}
}

func (s *session) run(ctx context.Context, cases []int) error {
	if err := s.learnLimit(ctx, s.routineDepth(cases)); err != nil {
		return err
	}
	if err := s.answerAll(ctx, cases); err != nil {
		return err
	}
	// A wrong answer deeper than the routine probe went may come from a cut-off that it missed.
	var deepestWrong int64
	for _, i := range cases {
		if c := &s.suite.Cases[i]; contradicts(c, s.outcomes[i].Verdict) && !c.Partial {
			deepestWrong = max(deepestWrong, c.Depth)
		}
	}
	if err := s.learnLimit(ctx, deepestWrong); err != nil {
		return err
	}
	return s.conclude(ctx, cases)
}

// routineDepth is as far as a probe need go before the cases are run.
func (s *session) routineDepth(cases []int) (deepest int64) {
	for _, i := range cases {
		deepest = max(deepest, s.suite.Cases[i].WorkingDepth(), 1)
	}
	// Where the survey stops short of the routine depth, it is the time that ran out, and no cut-off was seen.
	if surveyed, known := s.Checker.Tool.Surveyed(s.style, s.gauge); known && s.Checker.IsSurveyed() {
		deepest = min(deepest, surveyed.Depth)
	}
	return min(deepest, probe.RoutineCeiling(s.style))
}

func (s *session) learnLimit(ctx context.Context, depth int64) error {
	if depth <= s.probedTo || s.limit.Past != "" {
		return nil
	}
	s.probedTo = depth
	return s.inSlot(ctx, func() (err error) {
		s.options.Progress("measuring the limit of "+s.Checker.Name, 0)
		s.limit, s.hindrance, err = probe.Needed(ctx, s.Checker, probe.Options{
			Style: s.style, Spelling: s.gauge, Ceiling: depth, Timeout: s.options.Limits.Timeout, Memory: s.options.Limits.Memory,
		})
		return err
	})
}

func (s *session) answerAll(ctx context.Context, cases []int) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, planned := range s.plan(cases) {
		group.Go(func() error {
			outcomes, err := s.ask(ctx, planned)
			for i, outcome := range outcomes {
				s.outcomes[planned.cases[i]] = outcome
			}
			s.options.Progress(s.Checker.Name, len(planned.cases))
			return err
		})
	}
	return group.Wait()
}

func (s *session) runner() batch.Runner {
	return batch.Runner{
		Checker: s.Checker, Style: s.style, Spelling: s.Spelling, Fuel: s.options.Fuel,
		Limits: s.options.Limits, About: s.suite.About, Ordered: s.suite.Ordered,
	}
}

func (s *session) ask(ctx context.Context, planned group) ([]batch.Outcome, error) {
	runner := s.runner()
	if planned.hopeless {
		runner.Patience = func([]batch.Job) time.Duration { return shortTimeout }
	}
	jobs := make([]batch.Job, len(planned.cases))
	for i, index := range planned.cases {
		c := &s.suite.Cases[index]
		jobs[i] = batch.Job{
			Table: s.suite.Program, Query: s.suite.Program.Queries[index],
			Number: index, Label: Label(c.Input), Depth: c.WorkingDepth(), IllFormed: c.Expected == Refused,
		}
	}
	return s.runInSlot(ctx, runner, jobs)
}

func (s *session) runInSlot(ctx context.Context, runner batch.Runner, jobs []batch.Job) (outcomes []batch.Outcome, err error) {
	err = s.inSlot(ctx, func() (err error) {
		s.options.Progress(s.Checker.Name, 0)
		outcomes, err = runner.Run(ctx, jobs)
		if err == nil {
			err = runner.MarkHangs(ctx, outcomes)
		}
		return err
	})
	return outcomes, err
}

func (s *session) conclude(ctx context.Context, cases []int) (err error) {
	for _, i := range cases {
		c, result := &s.suite.Cases[i], s.newResult(s.style)
		result.Status, result.Note = s.judge(c, s.outcomes[i])
		// A hang beside other queries is that of the table alone, as the runner has shown.
		if result.Status == Disagrees && len(s.outcomes[i].Jobs) > 1 && !s.outcomes[i].Hangs {
			if result.Status, result.Note, err = s.retry(ctx, i); err != nil {
				return err
			}
		}
		outcome := s.outcomes[i]
		result.Verdict, result.Batch, result.Source, result.Output = outcome.Verdict, len(outcome.Program.Queries), outcome.Program.Source, outcome.Run.Output
		result.Seconds, result.PeakMemory = float64(outcome.Run.Elapsed.Milliseconds())/1000, outcome.Run.PeakMemory
		c.Results[s.place] = result
	}
	return s.explain(ctx, slices.DeleteFunc(slices.Clone(cases), func(i int) bool { return s.suite.Cases[i].Results[s.place].Status != Disagrees }))
}
