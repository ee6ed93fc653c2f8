package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/batch"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// Options say how a checker is run and judged.
type Options struct {
	Style backends.Style
	// Spelling is for Shrink. A campaign has its Spellings.
	Spelling backends.Spelling
	Limits   checkers.Limits
	// IgnoreLimit also blames a checker for wrong answers past its measured depth limit.
	IgnoreLimit bool
	// ShrinkAll also shrinks the failures that have the marks of a known cause, which may hide another.
	ShrinkAll bool
}

// A subject is a checker under test.
type subject struct {
	Options
	checker *checkers.Checker
	version string
	limit   probe.Limit
	// hindrance names the last limit of the host that left a case without an answer.
	hindrance string
}

func newShrinker(ctx context.Context, checker *checkers.Checker, options Options, depth int64) (*shrinker, error) {
	options.Style, options.Spelling = cmp.Or(options.Style, backends.Subtyping), cmp.Or(options.Spelling, backends.Declared)
	s := &subject{Options: options, checker: checker}
	var err error
	if s.version, err = checker.Version(ctx); err != nil {
		return nil, err
	}
	var hindrance string
	s.limit, hindrance, err = probe.Needed(ctx, checker, probe.Options{
		Style: options.Style, Spelling: options.Spelling, Ceiling: depth, Timeout: options.Limits.Timeout, Memory: options.Limits.Memory,
	})
	if err == nil && hindrance != "" && s.limit.Depth < depth {
		err = fmt.Errorf("the depth limit of %s cannot be measured: %s", checker.Name, hindrance)
	} else if err == nil && s.limit.Depth == 0 && !options.IgnoreLimit {
		err = fmt.Errorf("%s %s on the simplest queries; see subc probe", checker.Name, s.limit.Past)
	}
	return &shrinker{s, map[string]symptom{}, map[string]*Finding{}, map[string]*Finding{}}, err
}

func (s *subject) covers(c Case) bool { return s.IgnoreLimit || s.limit.Covers(c.Depth) }

func (s *subject) run(ctx context.Context, jobs []batch.Job) ([]batch.Outcome, error) {
	outcomes, err := s.runner().Run(ctx, jobs)
	for i, outcome := range outcomes {
		// Nothing is held against a checker that the host has stopped.
		if outcome.Run.Hindrance != "" {
			outcomes[i].Verdict, s.hindrance = checkers.Skipped, outcome.Run.Hindrance
		}
	}
	return outcomes, err
}

func (s *subject) runner() batch.Runner {
	return batch.Runner{Checker: s.checker, Style: s.Style, Spelling: s.Spelling, Limits: s.Limits, Patience: s.patience}
}

func (s *subject) fits(c Case) error { return s.runner().Fits(c.job()) }

// patience is short, since isolating a hang takes several timeouts.
func (s *subject) patience(jobs []batch.Job) time.Duration {
	var work time.Duration
	perLevel := 500 * time.Microsecond
	if s.Style == backends.Stepped {
		perLevel = 10 * time.Millisecond
	}
	for _, job := range jobs {
		work += time.Duration(10+job.Depth)*perLevel + time.Duration(job.Table.Rules())*2*time.Millisecond
	}
	// A tool that is slow to start is slow on each case too.
	if s.checker.Tool.StartUp > 0 {
		work *= 4
	}
	return (6*time.Second + 3*s.checker.Tool.StartUp + work).Round(time.Second)
}

// ErrNoFailure is Shrink's error for a case that the checker does not get wrong.
var ErrNoFailure = errors.New("there is nothing to shrink")

// Shrink reduces a case that the checker gets wrong, until no single edit
// leaves a smaller one that fails the same way. For a refusal, crash or hang it
// may stop sooner, since each edit then costs a run of the checker.
func Shrink(ctx context.Context, checker *checkers.Checker, c Case, options Options) (*Finding, error) {
	if !c.Verdict.Decided() {
		return nil, fmt.Errorf("%w: the solver's verdict is %s, so no answer is wrong", ErrNoFailure, c.Verdict)
	}
	s, err := newShrinker(ctx, checker, options, c.Depth)
	if err != nil {
		return nil, err
	}
	if !s.covers(c) {
		return nil, fmt.Errorf("%w: depth %d is past the limit of %s (%s); --ignore-limit shrinks it all the same", ErrNoFailure, c.Depth, checker.Name, s.limit)
	}
	if err := s.fits(c); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoFailure, err)
	}
	fates, err := s.examine(ctx, []Case{c})
	switch {
	case err != nil:
		return nil, err
	case fates[0].hindered:
		return nil, fmt.Errorf("%w: %s", ErrNoFailure, s.hindrance)
	case fates[0].finding == nil:
		return nil, fmt.Errorf("%w: %s is right to %s", ErrNoFailure, checker.Name, c.Verdict)
	default:
		return fates[0].finding, nil
	}
}
