package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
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
	// ShrinkAll shrinks every failure, and not only one of each known cause and a few of the rest.
	ShrinkAll bool
}

// A subject is a checker under test.
type subject struct {
	Options
	checker  *checkers.Checker
	language backends.Language
	version  string
	// limits holds that of the spelling, and that of protocols if they are to come.
	limits map[backends.Spelling]probe.Limit
	// shortfalls holds the measured limits that lie below the known ones, which count in their place.
	shortfalls map[backends.Spelling]probe.Limit
	// baseline, if set, must be right on a case for a failure to count.
	baseline *subject
	// pin is nil until a failure needs it. pinned is that release under test, if there is one to ask.
	pin            *known.Pin
	pinned         *subject
	installsPinned bool
	pace           pace
	// hindrance names the last limit of the host that left a case without an answer.
	hindrance string
}

func newShrinker(ctx context.Context, checker *checkers.Checker, options Options) (*shrinker, error) {
	options.Style, options.Spelling = cmp.Or(options.Style, backends.Subtyping), cmp.Or(options.Spelling, backends.Declared)
	s := &subject{Options: options, checker: checker, limits: map[backends.Spelling]probe.Limit{}, shortfalls: map[backends.Spelling]probe.Limit{}}
	// Every tool names a language that exists.
	s.language, _ = targets.Named(checker.Tool.Language)
	var err error
	s.version, err = checker.Version(ctx)
	return &shrinker{s, map[string]judgement{}, map[string]*Finding{}, map[string]*Finding{}}, err
}

// learnLimit finds that of a spelling, as far as a depth. A build is excused no more than the pinned release.
func (s *subject) learnLimit(ctx context.Context, spelling backends.Spelling, depth int64) error {
	if _, learnt := s.limits[spelling]; learnt || !s.language.Spells(spelling) {
		return nil
	}
	limit, hindrance, err := probe.Needed(ctx, s.checker, probe.Options{Style: s.Style, Spelling: spelling, Ceiling: depth, Timeout: s.Limits.Timeout, Memory: s.Limits.Memory})
	switch known, short := probe.Shortfall(s.checker, s.Style, spelling, limit); {
	case err != nil:
		return err
	case hindrance != "" && limit.Depth < depth:
		return fmt.Errorf("the depth limit of %s cannot be measured: %s", s.checker.Name, hindrance)
	case limit.Depth == 0 && !limit.Past.Silent() && !s.IgnoreLimit:
		s.limits[spelling] = limit
		return &unusableError{s.checker.Name, spelling, limit.Past, s.isAsNewAsPinned()}
	case short:
		s.shortfalls[spelling], limit = limit, known
	}
	s.limits[spelling] = limit
	return nil
}

func (s *subject) limitOf(c Case) probe.Limit {
	return cmp.Or(s.limits[probe.Gauge(c.Program, cmp.Or(c.spelling, s.Spelling))], s.limits[s.Spelling])
}

// covers leaves out, against a baseline, only the cases on which that would hang or crash.
func (s *subject) covers(c Case) bool {
	limit := s.limitOf(c)
	return s.IgnoreLimit || !c.Verdict.Decided() || limit.Covers(c.Depth) || s.baseline != nil && limit.Past.Silent()
}

func (s *subject) fits(c Case) error {
	return s.language.Fits(c.Program, s.Style, cmp.Or(c.spelling, s.Spelling))
}

// spellable keeps the queries of a case to which the spelling applies.
func (s *subject) spellable(c Case) (Case, bool) {
	if s.fits(c) == nil {
		return c, true
	}
	c, kept := c.keeping(func(one Case) bool { return s.fits(one) == nil })
	return c, kept && s.fits(c) == nil
}

// canSpell lets through a case in which the spelling has nothing to change.
func (s *subject) canSpell(c Case) bool { return !errors.Is(s.fits(c), backends.ErrUnspellable) }

// ErrNoFailure is Shrink's error for a case that the checker does not get wrong.
var ErrNoFailure = errors.New("there is nothing to shrink")

// Shrink reduces the first query of a case that the checker gets wrong, with any earlier ones that this takes,
// until no single edit leaves a smaller case that fails the same way. For a crash or hang it may stop sooner,
// since each edit then costs a run of the checker.
func Shrink(ctx context.Context, checker *checkers.Checker, c Case, options Options) (*Finding, error) {
	s, err := newShrinker(ctx, checker, options)
	if err != nil {
		return nil, err
	}
	var unfit error
	c, kept := c.keeping(func(one Case) bool {
		if unfit = s.fits(one); !one.Verdict.Decided() && (!one.grows() || len(c.earlier()) > 0) {
			unfit = fmt.Errorf("the solver's verdict is %s, so no answer is wrong", one.Verdict)
		}
		return unfit == nil
	})
	if !kept {
		return nil, fmt.Errorf("%w: %w", ErrNoFailure, unfit)
	}
	for _, spelling := range []backends.Spelling{s.Spelling, probe.Gauge(c.Program, s.Spelling)} {
		if err := s.learnLimit(ctx, spelling, c.deepest()); err != nil {
			return nil, err
		}
	}
	within, kept := c.keeping(s.covers)
	if !kept {
		return nil, fmt.Errorf("%w: depth %d is past the limit of %s (%s); --ignore-limit shrinks it all the same", ErrNoFailure, c.Depth, checker.Name, s.limitOf(c))
	}
	return s.first(ctx, within)
}

// first shrinks no more than one failure of a case.
func (s *shrinker) first(ctx context.Context, c Case) (*Finding, error) {
	answers, err := s.answerEach(ctx, []Case{c})
	if err != nil {
		return nil, err
	}
	for query, failing := range c.symptoms(answers[0]) {
		if failing == (symptom{}) {
			continue
		}
		fates, err := s.account(ctx, []Case{c.upTo(query)}, [][]checkers.Answer{answers[0][:query+1]})
		if err != nil {
			return nil, err
		} else if len(fates[0].findings) > 0 {
			return fates[0].findings[0], nil
		}
	}
	if s.hindrance != "" {
		return nil, fmt.Errorf("%w: %s", ErrNoFailure, s.hindrance)
	} else if c.grows() {
		return nil, fmt.Errorf("%w: the query grows, so no answer is wrong", ErrNoFailure)
	}
	return nil, fmt.Errorf("%w: %s is right to %s", ErrNoFailure, s.checker.Name, c.Verdict)
}
