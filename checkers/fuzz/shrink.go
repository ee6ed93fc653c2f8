package fuzz

import (
	"context"
	"errors"
	"fmt"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/python"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
	"github.com/subtyping-machines/subc/checkers/internal/judging/shrink"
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

// newShrinker fails if the checker is missing.
func (o Options) newShrinker(ctx context.Context, checker *checkers.Checker) (*shrink.Shrinker, error) {
	if _, err := checker.Version(ctx); err != nil {
		return nil, err
	}
	options := engine.Options{Style: o.Style, Spelling: o.Spelling, Limits: o.Limits, IgnoreLimit: o.IgnoreLimit, Paced: true}
	return shrink.New(engine.NewSubject(checker, options), o.ShrinkAll), nil
}

// A Finding is a small case that a checker gets wrong, with all that a bug report needs.
type Finding = finding.Finding

// ReadFinding reads a finding's folder.
func ReadFinding(dir string) (*Finding, error) { return finding.Read(dir) }

// ErrNoFailure is Shrink's error for a case that the checker does not get wrong.
var ErrNoFailure = errors.New("there is nothing to shrink")

// Shrink reduces the first query of a case that the checker gets wrong, with any earlier ones that this takes,
// until no single edit leaves a smaller case that fails the same way. For a crash or hang it may stop sooner,
// since each edit then costs a run of the checker.
func Shrink(ctx context.Context, checker *checkers.Checker, c Case, options Options) (*Finding, error) {
	s, err := options.newShrinker(ctx, checker)
	if err != nil {
		return nil, err
	}
	judgeable, err := judgeableQueries(s.Subject, c.forEngine())
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrNoFailure, err)
	}
	for _, spelling := range []backends.Spelling{s.Spelling, probe.Gauge(judgeable.Program, s.Spelling)} {
		if err := s.RequireLimit(ctx, spelling, judgeable.Deepest()); err != nil {
			return nil, err
		}
	}
	within, kept := judgeable.Keeping(s.Covers)
	if !kept {
		return nil, fmt.Errorf("%w: depth %d is past the limit of %s (%s); --ignore-limit shrinks it all the same",
			ErrNoFailure, judgeable.Depth, checker.Name, s.LimitOf(judgeable))
	}
	return firstFinding(ctx, s, within)
}

// judgeableQueries keeps those on which the checker could be wrong. If there is none, it says why of the last.
func judgeableQueries(s *engine.Subject, c engine.Case) (engine.Case, error) {
	var reason error
	judgeable, kept := c.Keeping(func(one engine.Case) bool {
		reason = s.Fits(one)
		if !one.Verdict.Decided() && (!one.Grows() || len(c.Earlier) > 0) {
			reason = fmt.Errorf("the solver's verdict is %s, so no answer is wrong", one.Verdict)
		}
		return reason == nil
	})
	if !kept {
		return engine.Case{}, reason
	}
	return judgeable, nil
}

// firstFinding shrinks no more than one failure of a case.
func firstFinding(ctx context.Context, s *shrink.Shrinker, c engine.Case) (*Finding, error) {
	outcomes, err := s.Ask(ctx, []engine.Case{c})
	if err != nil {
		return nil, err
	}
	for query, outcome := range outcomes[0] {
		if !outcome.Fails() {
			continue
		}
		results, err := s.Examine(ctx, []engine.Case{c.UpTo(query)}, [][]engine.Outcome{outcomes[0][:query+1]})
		if err != nil {
			return nil, err
		}
		if len(results[0].Findings) > 0 {
			return results[0].Findings[0], nil
		}
	}
	switch {
	case s.Hindrance() != "":
		return nil, fmt.Errorf("%w: %s", ErrNoFailure, s.Hindrance())
	case c.Grows():
		return nil, fmt.Errorf("%w: the query grows, so no answer is wrong", ErrNoFailure)
	default:
		return nil, fmt.Errorf("%w: %s is right to %s", ErrNoFailure, s.Checker.Name, c.Verdict)
	}
}

// ShrinkPython takes statements out of a Python file, for as long as the checker gets its first wrong query wrong in the same way.
// The limits bound the solver.
func ShrinkPython(
	ctx context.Context, checker *checkers.Checker, module *python.Module, run checkers.Limits, limits machine.Limits,
) (*Finding, error) {
	if _, err := checker.Version(ctx); err != nil {
		return nil, err
	}
	if checker.Tool.Language != "python" {
		return nil, fmt.Errorf("%s does not check Python", checker.Name)
	}
	found, err := shrink.Module(ctx, engine.NewSubject(checker, engine.Options{Limits: run}), module, limits)
	if found == nil && err == nil {
		return nil, fmt.Errorf("%w: %s disagrees on no query", ErrNoFailure, checker.Name)
	}
	return found, err
}
