package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tools"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// A measurement is what is known of a checker's depth limit in one spelling.
type measurement struct {
	// limit is the one that counts. It lies above the measured one if the build falls short of its pinned release.
	limit, measured probe.Limit
	// ceiling is the greatest depth that was asked for.
	ceiling int64
	// hindrance names a limit of the host that cut the measuring short.
	hindrance string
}

func (s *Subject) measurementIn(spelling backends.Spelling) measurement {
	if m := s.limits[spelling]; m != nil {
		return *m
	}
	return measurement{}
}

// Limit returns the depth limit that counts in a spelling. It is the zero one until it has been measured.
func (s *Subject) Limit(spelling backends.Spelling) probe.Limit {
	return s.measurementIn(spelling).limit
}

// LimitOf returns the depth limit that applies to a case.
func (s *Subject) LimitOf(c Case) probe.Limit {
	return cmp.Or(s.Limit(s.gaugeOf(c)), s.Limit(s.Spelling))
}

// gaugeOf returns the spelling whose limit applies to a case.
func (s *Subject) gaugeOf(c Case) backends.Spelling {
	if c.given != nil {
		return cmp.Or(c.given.file.gauge, s.Spelling)
	}
	return probe.Gauge(c.Program, s.SpellingOf(c))
}

// Shortfall returns the measured limit in a spelling, and whether it lies below that of the pinned release.
func (s *Subject) Shortfall(spelling backends.Spelling) (measured probe.Limit, short bool) {
	m := s.measurementIn(spelling)
	return m.measured, m.measured != m.limit
}

// Covers reports whether a case is shallow enough to be put to the checker.
// Against a baseline, it leaves out only the cases on which the baseline would hang or crash.
func (s *Subject) Covers(c Case) bool {
	limit := s.LimitOf(c)
	return s.IgnoreLimit || !c.Verdict.Decided() || limit.Covers(c.Depth) || s.baseline != nil && limit.Past.Silent()
}

// measure finds the limit in a spelling as far as a depth, unless that is known already.
func (s *Subject) measure(ctx context.Context, spelling backends.Spelling, depth int64) error {
	if known := s.measurementIn(spelling); depth <= known.ceiling || known.limit.Past != "" {
		return nil
	}
	options := probe.Options{Style: s.Style, Spelling: spelling, Ceiling: depth, Timeout: s.Limits.Timeout, Memory: s.Limits.Memory}
	return s.inSlot(ctx, func() error {
		s.Progress("measuring the limit of "+s.Checker.Name, 0)
		limit, hindrance, err := probe.Needed(ctx, s.Checker, options)
		s.limits[spelling] = &measurement{limit: limit, measured: limit, ceiling: depth, hindrance: hindrance}
		return err
	})
}

// MeasureFor finds the limit as far as is worth while before some queries of a File are put to the checker.
func (s *Subject) MeasureFor(ctx context.Context, cases []Case) error {
	if len(cases) == 0 {
		return nil
	}
	gauge := s.gaugeOf(cases[0])
	deepest := int64(1)
	for _, c := range cases {
		deepest = max(deepest, c.WorkingDepth())
	}
	// Where the survey stops short of the routine depth, it is the time that ran out, and no cut-off was seen.
	if surveyed, known := s.Checker.Tool.Surveyed(s.Style, gauge); known && s.Checker.IsSurveyed() {
		deepest = min(deepest, surveyed.Depth)
	}
	return s.measure(ctx, gauge, min(deepest, probe.RoutineCeiling(s.Style)))
}

// RequireLimit finds the limit in a spelling for a search for faults, which cannot go on without it.
// Only the first call for a spelling measures. A build is excused no more than its pinned release.
func (s *Subject) RequireLimit(ctx context.Context, spelling backends.Spelling, depth int64) error {
	if s.limits[spelling] != nil || !s.Language.Spells(spelling) {
		return nil
	}
	if err := s.measure(ctx, spelling, max(depth, 1)); err != nil {
		return err
	}
	m := s.limits[spelling]
	if m.hindrance != "" && m.limit.Depth < depth {
		return fmt.Errorf("the depth limit of %s cannot be measured: %s", s.Checker.Name, m.hindrance)
	}
	if m.limit.Depth == 0 && !m.limit.Past.Silent() && !s.IgnoreLimit {
		return &UnusableError{s.Checker.Name, spelling, m.limit.Past, s.isAsNewAsPinned(ctx)}
	}
	if pinned, short := probe.Shortfall(s.Checker, s.Style, spelling, m.limit); short {
		m.limit = pinned
	}
	return nil
}

// isAsNewAsPinned reports whether the checker should manage every spelling, as the pinned release does.
func (s *Subject) isAsNewAsPinned(ctx context.Context) bool {
	pinned := tools.Named(s.Checker.Tool.Name).Pinned
	version, err := s.Checker.Version(ctx)
	return err == nil && pinned != "" && shell.CompareVersions(version, pinned) >= 0
}

// An UnusableError says that a checker gives no answer to the simplest queries in a spelling.
type UnusableError struct {
	checker  string
	spelling backends.Spelling
	failure  probe.Failure
	// Changed says that its age is no excuse for that.
	Changed bool
}

func (e *UnusableError) Error() string {
	return fmt.Sprintf("%s cannot be tested in the %s spelling: %s", e.checker, e.spelling, e.Reason())
}

// Reason says what the checker does with those queries.
func (e *UnusableError) Reason() string {
	does := string(e.failure) + " on"
	if e.failure == probe.Refuses {
		does = string(e.failure)
	}
	return fmt.Sprintf(`it %s even the simplest queries of "subc probe --spelling %s"`, does, e.spelling)
}
