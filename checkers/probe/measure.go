// Package probe measures how deep a checker's answers can be trusted.
//
// It puts pairs of queries of known depth to the checker, one accepted and one
// rejected, and looks for the first depth at which either answer is wrong or missing.
//
// Say that a checker accepts whatever is deeper than 21. The first process has the depths 1, 2, 3, 4, 8 and 16, which are all right.
// The second has 20, 24, 32, 48 and 64, and is first wrong at 24. The third has the depths between, and so finds that the checker is
// "right to depth 21, then accepts silently". A crash or a timeout spoils a whole process, so such a limit is approached from below.
package probe

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
)

// A Failure is what a checker does past its limit.
type Failure string

// The failures.
const (
	AcceptsSilently Failure = "accepts silently"
	RejectsSilently Failure = "rejects silently"
	Overflows       Failure = "overflows"
	TimesOut        Failure = "times out"
	Refuses         Failure = "refuses"
	Crashes         Failure = "crashes"
)

// Silent reports whether the failure looks like an answer.
func (f Failure) Silent() bool { return f == AcceptsSilently || f == RejectsSilently }

func failureOf(wrong checkers.Verdict) Failure {
	return cmp.Or(map[checkers.Verdict]Failure{
		checkers.Accept: AcceptsSilently, checkers.Reject: RejectsSilently,
		checkers.Overflow: Overflows, checkers.Timeout: TimesOut, checkers.Refused: Refuses,
	}[wrong], Crashes)
}

// A Limit is the greatest depth at which a checker was seen to be right both ways.
type Limit struct {
	Depth int64 `json:"depth"`
	// Past is empty if the search ended at its ceiling, or at a limit of the host, and found no failure.
	Past Failure `json:"past"`
}

// Binding reports whether answers past the limit are worthless. A loud failure
// at great depth is only a matter of time or memory, and casts no doubt on an
// answer that does come.
func (l Limit) Binding() bool {
	const greatDepth = 1000
	return l.Past.Silent() || l.Past != "" && l.Depth < greatDepth
}

// Covers reports whether an answer at the given depth is worth anything.
func (l Limit) Covers(depth int64) bool { return l.Depth > 0 && depth <= l.Depth || !l.Binding() }

func (l Limit) String() string {
	if l.Past == "" {
		return fmt.Sprintf("right to depth %d, as far as was tried", l.Depth)
	}
	return fmt.Sprintf("right to depth %d, then %s", l.Depth, l.Past)
}

// Options adjust a measurement.
type Options struct {
	Style    backends.Style
	Spelling backends.Spelling
	// Ceiling is the greatest depth to try.
	Ceiling int64
	// Timeout bounds the first and shallowest run, from whose time those of the others follow.
	Timeout time.Duration
	// Memory bounds every run, in bytes.
	Memory int64
}

type search struct {
	Limit
	Options
	checker *checkers.Checker
	shapes  func(int64, backends.Spelling) []shape
	// failsAt is the least depth seen to fail, or 0.
	failsAt int64
	startUp time.Duration
	// hindrance names the limit of the host or the user behind that failure, if there is one.
	hindrance string
	// lastRight and firstWrong are the evidence on either side of the limit.
	lastRight, firstWrong trial
}

// A trial is a query, its right answer and the checker's.
type trial struct {
	job      batch.Job
	expected checkers.Verdict
	outcome  batch.Outcome
}

func measure(ctx context.Context, checker *checkers.Checker, options Options) (*search, error) {
	s, err := measureWith(ctx, checker, options, shapesAt)
	// A wrong answer two levels down is no limit but a bug, which must not excuse all deeper ones.
	if err == nil && s.Past.Silent() && s.Depth < 2 && cmp.Or(options.Spelling, backends.Declared) != backends.Declared {
		return measureWith(ctx, checker, options, plainShapesAt)
	}
	return s, err
}

func measureWith(
	ctx context.Context, checker *checkers.Checker, options Options, shapes func(int64, backends.Spelling) []shape,
) (*search, error) {
	s := &search{Options: options, checker: checker, shapes: shapes}
	for _, round := range [][]int64{{1, 2, 3, 4, 8, 16}, {20, 24, 32, 48, 64}, {options.Ceiling}} {
		// A ceiling inside a round takes the place of the round's deeper queries.
		if options.Ceiling < slices.Max(round) && !slices.Contains(round, options.Ceiling) {
			round = slices.Sorted(slices.Values(append(round, options.Ceiling)))
		}
		if err := s.try(ctx, round); err != nil {
			return nil, err
		}
		if s.Past != "" {
			break
		}
	}
	var err error
	// Each failure may cost a whole timeout, so a loud limit is approached from below.
	for _, percent := range []int64{400, 125} {
		if err == nil && s.Depth > 0 && s.Past != "" && !s.Past.Silent() {
			err = s.deepen(ctx, percent)
		}
	}
	for err == nil && s.Past.Silent() && s.failsAt > s.Depth+1 {
		const samples = 12
		var depths []int64
		for i := range int64(samples) {
			depths = append(depths, s.Depth+1+(s.failsAt-s.Depth-1)*i/samples)
		}
		err = s.try(ctx, slices.Compact(depths))
	}
	if s.hindrance != "" {
		s.Past = ""
	}
	return s, err
}

// deepen raises the depth by a factor until a run fails or the known failure is reached.
func (s *search) deepen(ctx context.Context, percent int64) error {
	for {
		next, before := max(s.Depth*percent/100, s.Depth+1), s.Depth
		if next >= s.failsAt {
			return nil
		}
		if err := s.try(ctx, []int64{next}); err != nil || s.Depth == before {
			return err
		}
	}
}

// try puts the depths that are still open to one process, and moves the bounds.
func (s *search) try(ctx context.Context, depths []int64) error {
	var trials []trial
	var jobs []batch.Job
	var total int64
	for _, depth := range depths {
		if depth <= s.Depth || depth > s.Ceiling {
			continue
		}
		for _, build := range s.shapes(depth, s.Spelling) {
			for _, expected := range []checkers.Verdict{checkers.Accept, checkers.Reject} {
				job := build(depth, expected == checkers.Accept)
				job.Label = fmt.Sprintf("depth %d", depth)
				trials = append(trials, trial{job: job, expected: expected})
				jobs = append(jobs, job)
				total += depth
			}
		}
	}
	outcomes, err := s.runner(total).Once(ctx, jobs)
	if err != nil || len(jobs) == 0 {
		return err
	}
	s.startUp = cmp.Or(s.startUp, outcomes[0].Run.Elapsed)
	for i, t := range trials {
		t.outcome = outcomes[i]
		if t.outcome.Verdict != t.expected {
			s.Past = failureOf(t.outcome.Verdict)
			s.failsAt = t.job.Depth
			s.firstWrong = t
			s.hindrance = t.outcome.Run.Hindrance
			if t.outcome.Run.Spoilt {
				s.failsAt = jobs[len(jobs)-1].Depth
			}
			break
		}
		if i+1 == len(trials) || jobs[i+1].Depth > t.job.Depth {
			s.Depth, s.lastRight = t.job.Depth, t
		}
	}
	return nil
}

func (s *search) runner(totalDepth int64) batch.Runner {
	runner := batch.Runner{
		Checker:  s.checker,
		Style:    s.Style,
		Spelling: s.Spelling,
		Limits:   checkers.Limits{Timeout: s.Timeout, Memory: s.Memory},
	}
	if s.startUp > 0 {
		perLevel := 300 * time.Microsecond
		if s.Style == backends.Stepped {
			perLevel = 20 * time.Millisecond
		}
		runner.Limits.Timeout = 0
		runner.Patience = func([]batch.Job) time.Duration {
			return (3*time.Second + 5*s.startUp + time.Duration(totalDepth)*perLevel).Round(time.Second)
		}
	}
	return runner
}
