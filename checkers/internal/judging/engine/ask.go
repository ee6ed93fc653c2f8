package engine

import (
	"cmp"
	"context"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// Ask returns the outcome of each query of each case, from as few processes as it can. It does not ask the baseline.
func (s *Subject) Ask(ctx context.Context, cases []Case) ([][]Outcome, error) {
	return s.askCounting(ctx, cases, func(int) {})
}

// askCounting is Ask, and tells how many more cases have their outcomes whenever a group is done.
func (s *Subject) askCounting(ctx context.Context, cases []Case, answered func(cases int)) ([][]Outcome, error) {
	outcomes := make([][]Outcome, len(cases))
	notAsked := Outcome{Outcome: batch.Outcome{Answer: checkers.Answer{Verdict: checkers.Skipped}}}
	for i, c := range cases {
		outcomes[i] = slices.Repeat([]Outcome{notAsked}, len(c.Program.Queries))
	}
	running, ctx := errgroup.WithContext(ctx)
	if s.Slots == nil {
		running.SetLimit(1)
	}
	for _, planned := range s.plan(cases) {
		running.Go(func() error {
			members := pick(cases, planned.places)
			runner := s.runnerFor(members[0])
			if s.isLikelyToBreak(members[0]) && !members[0].IsIllFormed() {
				runner.Patience = giveUpSoon
			}
			results, err := s.run(ctx, runner, members, batch.Runner.Run)
			for i, result := range results {
				outcomes[planned.places[i]] = result
			}
			answered(len(members))
			return err
		})
	}
	if err := running.Wait(); err != nil {
		return nil, err
	}
	s.noteHindrance(outcomes)
	return outcomes, nil
}

// giveUpSoon is the default timeout for a case that the checker is not expected to finish.
func giveUpSoon([]batch.Job) time.Duration { return 10 * time.Second }

// AskPersistently is Ask, but it puts the refused tables of trees again, in a batch of their own.
// pyright refuses some of them only in a long file, and their queries would go unjudged.
func (s *Subject) AskPersistently(ctx context.Context, cases []Case) ([][]Outcome, error) {
	outcomes, err := s.Ask(ctx, cases)
	if err != nil {
		return nil, err
	}
	var refused []int
	for i, c := range cases {
		if !c.IsIllFormed() && !c.Program.Chains() && outcomes[i][0].Trusted().Verdict == checkers.Refused {
			refused = append(refused, i)
		}
	}
	again, err := s.Ask(ctx, pick(cases, refused))
	for i := range again {
		outcomes[refused[i]] = again[i]
	}
	return outcomes, err
}

// Against returns the outcomes of some cases as they count beside those of a baseline.
func Against(ours, baseline [][]Outcome) [][]Outcome {
	counted := make([][]Outcome, len(ours))
	for i := range ours {
		for query, outcome := range ours[i] {
			counted[i] = append(counted[i], outcome.against(baseline[i][query]))
		}
	}
	return counted
}

// AskLast is Ask for the last query of each case. It then puts those that failed to the baseline, which may excuse them.
func (s *Subject) AskLast(ctx context.Context, cases []Case) ([]Outcome, error) {
	each, err := s.Ask(ctx, cases)
	outcomes := lastOfEach(each)
	if err != nil || s.baseline == nil {
		return outcomes, err
	}
	var failing []int
	for i, outcome := range outcomes {
		if outcome.Fails() {
			failing = append(failing, i)
		}
	}
	theirs, err := s.baseline.Ask(ctx, pick(cases, failing))
	for n, baseline := range lastOfEach(theirs) {
		outcomes[failing[n]] = outcomes[failing[n]].against(baseline)
	}
	return outcomes, err
}

func lastOfEach(outcomes [][]Outcome) []Outcome {
	last := make([]Outcome, len(outcomes))
	for i, ofCase := range outcomes {
		last[i] = ofCase[len(ofCase)-1]
	}
	return last
}

// AskTogether puts some queries of a File to one process, in their order. It splits them only if that run is spoilt.
func (s *Subject) AskTogether(ctx context.Context, cases []Case) ([]Outcome, error) {
	if len(cases) == 0 {
		return nil, nil
	}
	outcomes, err := s.run(ctx, s.runnerFor(cases[0]), cases, batch.Runner.Run)
	return lastOfEach(outcomes), err
}

// Alone puts a case to a process of its own, with ample time, as a maintainer would reproduce it.
// It returns the outcome of the last query, as it counts beside the baseline's.
func (s *Subject) Alone(ctx context.Context, c Case) (Outcome, error) {
	ours, err := s.once(ctx, c)
	if err != nil || s.baseline == nil {
		return ours, err
	}
	theirs, err := s.baseline.once(ctx, c)
	return ours.against(theirs), err
}

func (s *Subject) once(ctx context.Context, c Case) (Outcome, error) {
	runner := s.runnerFor(c)
	if s.Paced {
		runner.Patience = s.ampleTime
	}
	outcomes, err := s.run(ctx, runner, []Case{c}, batch.Runner.Once)
	if err != nil {
		return Outcome{}, err
	}
	s.noteHindrance(outcomes)
	return lastOfEach(outcomes)[0], nil
}

// PassesSimplest reports whether the checker is right on the simplest query that holds, and on the simplest
// that does not. The note is what it said of the first.
func (s *Subject) PassesSimplest(ctx context.Context) (passes bool, note string, err error) {
	var jobs []batch.Job
	for _, program := range probe.Programs(1, s.Spelling)[:2] {
		jobs = append(jobs, batch.Job{Table: program, Query: program.Queries[0], Depth: 1})
	}
	outcomes, err := s.runnerFor(Case{}).Once(ctx, jobs)
	if err != nil {
		return false, "", err
	}
	return outcomes[0].Verdict == checkers.Accept && outcomes[1].Verdict == checkers.Reject, outcomes[0].Note, nil
}

// Emit returns the program that the checker gets when it is asked about a case alone.
func (s *Subject) Emit(c Case) (*backends.Program, error) {
	return s.runnerFor(c).Emit(jobsOf([]Case{c}))
}

func (s *Subject) runnerFor(c Case) batch.Runner {
	runner := batch.Runner{Checker: s.Checker, Style: s.Style, Spelling: s.SpellingOf(c), Fuel: s.Fuel, Limits: s.Limits}
	if s.Paced {
		runner.Patience = s.usualTime
		runner.Observe = s.observe
	}
	if c.given == nil {
		// A finding shows the whole program, and says the rest itself.
		runner.Terse = true
		return runner
	}
	file := c.given.file
	runner.About = file.About
	runner.Ordered = file.Ordered
	runner.Written = file.written
	if file.write != nil {
		runner.Write = func(jobs []batch.Job) *backends.Program { return file.write(numbersOf(jobs)) }
		runner.Splits = new(mostSplitsOfListing)
	}
	return runner
}

// A runMethod is batch.Runner.Run, which splits a spoilt run, or batch.Runner.Once, which does not.
type runMethod func(batch.Runner, context.Context, []batch.Job) ([]batch.Outcome, error)

// run puts cases to the checker as one program, and judges the answers.
func (s *Subject) run(ctx context.Context, runner batch.Runner, cases []Case, method runMethod) ([][]Outcome, error) {
	var answers []batch.Outcome
	err := s.inSlot(ctx, func() (err error) {
		s.Progress(s.Checker.Name, 0)
		answers, err = method(runner, ctx, jobsOf(cases))
		if err != nil || s.Paced {
			return err
		}
		return runner.MarkHangs(ctx, answers)
	})
	if err != nil {
		return nil, err
	}
	outcomes := make([][]Outcome, len(cases))
	for i, c := range cases {
		for _, expected := range c.Results() {
			outcome := Outcome{Outcome: answers[0]}
			outcome.Judgement = Judge(expected, outcome.Trusted().Verdict)
			outcomes[i] = append(outcomes[i], outcome)
			answers = answers[1:]
		}
	}
	return outcomes, nil
}

func (s *Subject) noteHindrance(outcomes [][]Outcome) {
	for _, ofCase := range outcomes {
		for _, outcome := range ofCase {
			s.hindrance = cmp.Or(outcome.Hindrance(), s.hindrance)
		}
	}
}
