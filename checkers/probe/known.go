package probe

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

// Remembered returns a checker's limit in the declared spelling, if that takes no run of it.
func Remembered(checker *checkers.Checker, style backends.Style) (Limit, bool) {
	return recall(checker, Options{Style: style})
}

// recall prefers a failure that was measured here to the survey, and otherwise whatever goes deeper.
func recall(checker *checkers.Checker, options Options) (Limit, bool) {
	cached, found := load(checker, options)
	surveyed, known := checker.Tool.Surveyed(options.Style, options.Spelling)
	if known && checker.IsSurveyed() && (!found || cached.Limit.Past == "" && cached.Limit.Depth <= surveyed.Depth) {
		return Limit{surveyed.Depth, Failure(surveyed.Past)}, true
	}
	return cached.Limit, found
}

// RoutineCeiling lies far past every known cut-off, and still takes only seconds to probe.
// The stepped style shows its own failures, so there a probe only confirms that it works.
func RoutineCeiling(style backends.Style) int64 {
	if style == backends.Stepped {
		return 32
	}
	return 10_000
}

// Known is Needed, up to the given ceiling or the routine one, whichever is higher.
func Known(ctx context.Context, checker *checkers.Checker, options Options) (Limit, error) {
	options.Ceiling = max(options.Ceiling, RoutineCeiling(options.Style))
	limit, _, err := Needed(ctx, checker, options)
	return limit, err
}

// Needed returns the limit of the version that really runs, as far as the ceiling.
// It measures only what neither the survey nor the cache holds. The hindrance
// names a limit of the host that ended the search early, if one did.
func Needed(ctx context.Context, checker *checkers.Checker, options Options) (limit Limit, hindrance string, err error) {
	if limit, found := recall(checker, options); found && (limit.Past != "" || limit.Depth >= options.Ceiling) {
		return limit, "", nil
	}
	// The first round costs no more than one query would.
	const firstRound = 16
	options.Ceiling = max(options.Ceiling, firstRound)
	measured, err := measure(ctx, checker, options)
	if err != nil {
		return Limit{}, "", err
	}
	measured.store()
	return measured.Limit, measured.hindrance, nil
}

// Measure is Needed afresh: it neither reads nor writes the cache.
func Measure(ctx context.Context, checker *checkers.Checker, options Options) (limit Limit, hindrance string, err error) {
	measured, err := measure(ctx, checker, options)
	if err != nil {
		return Limit{}, "", err
	}
	return measured.Limit, measured.hindrance, nil
}

// Gauge returns the spelling whose limit applies to a program. A checker matches a protocol as in the structural one.
func Gauge(program *ir.Program, spelling backends.Spelling) backends.Spelling {
	if slices.ContainsFunc(program.Classes, func(class ir.Class) bool { return class.Kind == ir.Protocol }) {
		return backends.Structural
	}
	return spelling
}

// Shortfall returns the surveyed limit of a checker's tool, and whether a measured one lies below it.
// A timeout is no evidence, since it depends on the computer.
func Shortfall(checker *checkers.Checker, style backends.Style, spelling backends.Spelling, measured Limit) (known Limit, short bool) {
	surveyed, found := checker.Tool.Surveyed(style, spelling)
	known = Limit{surveyed.Depth, Failure(surveyed.Past)}
	return known, found && measured.Binding() && measured.Past != TimesOut && measured.Depth < known.Depth
}

// Programs returns the probe's queries of a depth, each with its table: an accepted and a rejected one of each shape.
func Programs(depth int64, spelling backends.Spelling) (programs []*ir.Program) {
	for _, build := range shapesAt(depth, spelling) {
		for _, accepted := range []bool{true, false} {
			job := build(depth, accepted)
			programs = append(programs, &ir.Program{Classes: job.Table.Classes, Queries: []ir.Query{job.Query}})
		}
	}
	return programs
}
