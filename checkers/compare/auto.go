package compare

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

// canStep reports whether the stepped style can take a case in this column. It has only the one spelling, and only chains.
func (c *column) canStep(of *Case) bool {
	return c.Language.Has(backends.Stepped) && c.Spelling == backends.Declared && c.chains && of.WorkingDepth() < int64(c.Language.FuelLimit())
}

// fillInEitherStyle steps the cases that are too deep or too wide for the checker,
// and after them those on which the subtyping style turned out to get no answer.
func (c *column) fillInEitherStyle(ctx context.Context, cases []int) error {
	subtyping := c.newSession(backends.Subtyping)
	if err := subtyping.learnLimit(ctx, subtyping.routineDepth(cases)); err != nil {
		return err
	}
	width := c.suite.Program.Width()
	var within, past []int
	for _, i := range cases {
		of := &c.suite.Cases[i]
		if c.canStep(of) && (!subtyping.limit.Covers(of.Depth) || c.Checker.Tool.PrefersStepped(width, of.WorkingDepth())) {
			past = append(past, i)
		} else {
			within = append(within, i)
		}
	}
	group, both := errgroup.WithContext(ctx)
	group.Go(func() error { return subtyping.run(both, within) })
	group.Go(func() error { return c.newSession(backends.Stepped).run(both, past) })
	if err := group.Wait(); err != nil {
		return err
	}
	unanswered := slices.DeleteFunc(within, func(i int) bool {
		of := &c.suite.Cases[i]
		result := of.Results[c.place]
		return result.Status != Inconclusive || result.Verdict == checkers.Timeout || !of.Expected.Decided() || !c.canStep(of)
	})
	c.options.Progress("", -len(unanswered))
	return c.newSession(backends.Stepped).run(ctx, unanswered)
}
