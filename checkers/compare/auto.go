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
	hasStyle := c.Language.Has(backends.Stepped) && c.Spelling == backends.Declared
	return hasStyle && c.chains && of.WorkingDepth() < int64(c.Language.FuelLimit())
}

// fillInEitherStyle steps the cases that are too deep or too wide for the checker,
// and after them those on which the subtyping style turned out to get no answer.
func (c *column) fillInEitherStyle(ctx context.Context, numbers []int) error {
	subtyping := c.newSubject(backends.Subtyping)
	if err := subtyping.MeasureFor(ctx, c.file.Select(numbers)); err != nil {
		return err
	}
	width := c.suite.Program.Width()
	var forSubtyping, forStepped []int
	for _, number := range numbers {
		of := &c.suite.Cases[number]
		tooDeep := !subtyping.LimitOf(c.file.Cases[number]).Covers(of.Depth)
		if c.canStep(of) && (tooDeep || c.Checker.Tool.PrefersStepped(width, of.WorkingDepth())) {
			forStepped = append(forStepped, number)
		} else {
			forSubtyping = append(forSubtyping, number)
		}
	}
	group, both := errgroup.WithContext(ctx)
	group.Go(func() error { return c.fillIn(both, subtyping, forSubtyping) })
	group.Go(func() error { return c.fillIn(both, c.newSubject(backends.Stepped), forStepped) })
	if err := group.Wait(); err != nil {
		return err
	}
	unanswered := slices.DeleteFunc(forSubtyping, func(number int) bool { return !c.isWorthStepping(&c.suite.Cases[number]) })
	c.options.Progress("", -len(unanswered))
	return c.fillIn(ctx, c.newSubject(backends.Stepped), unanswered)
}

// isWorthStepping reports whether the stepped style may settle a case that the subtyping style has not.
func (c *column) isWorthStepping(of *Case) bool {
	result := of.Results[c.place]
	return result.Status == Inconclusive && result.Verdict != checkers.Timeout && of.Expected.Decided() && c.canStep(of)
}
