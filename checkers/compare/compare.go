// Package compare runs many cases on many checkers, and judges their verdicts
// against the reference solver and each checker's measured limit.
package compare

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

// Auto is the style that gives each checker and case the subtyping style where
// that will do, and else the stepped one.
const Auto backends.Style = "auto"

// Options adjust a comparison. Zero fields are chosen from each case's depth.
type Options struct {
	Style backends.Style
	// Spellings gives each checker a column for each of them that its language has. Empty means the declared one.
	Spellings []backends.Spelling
	Fuel      int
	Limits    checkers.Limits
	// Jobs is the number of processes at once; by default, checkers.DefaultJobs.
	Jobs int
	// Progress, if set, is told what a checker is doing and how many more
	// results are in. It is called from several goroutines.
	Progress func(doing string, results int)
}

// Check fills in the results of every case, one for each column of the checkers in the given order.
func Check(ctx context.Context, suite *Suite, tools []*checkers.Checker, options Options) error {
	if options.Progress == nil {
		options.Progress = func(string, int) {}
	}
	columns := checkers.Columns(tools, options.Spellings)
	for i := range suite.Cases {
		suite.Cases[i].Results = make([]Result, len(columns))
	}
	chains := suite.Program.Chains() && !suite.illFormed()
	slots := semaphore.NewWeighted(int64(cmp.Or(options.Jobs, checkers.DefaultJobs())))
	group, ctx := errgroup.WithContext(ctx)
	for place, c := range columns {
		group.Go(func() error { return (&column{c, suite, chains, place, options, slots}).fill(ctx) })
	}
	return group.Wait()
}

// A column is the part of a comparison of one checker in one spelling.
type column struct {
	checkers.Column
	suite   *Suite
	chains  bool
	place   int
	options Options
	slots   *semaphore.Weighted
}

func (c *column) fill(ctx context.Context) error {
	style := cmp.Or(c.options.Style, backends.Subtyping)
	if style == Auto {
		style = backends.Subtyping
	}
	cases := c.answerable(style)
	if c.options.Style == Auto {
		return c.fillInEitherStyle(ctx, cases)
	}
	return c.newSession(style).run(ctx, cases)
}

// answerable gives the other cases their result: the checker is missing, or the spelling does not apply.
func (c *column) answerable(style backends.Style) (cases []int) {
	whole := c.Language.Fits(c.suite.Program, style, c.Spelling)
	if whole == nil && c.suite.illFormed() {
		whole = c.allows(style)
	}
	for i, query := range c.suite.Program.Queries {
		unfit := whole
		if errors.Is(whole, backends.ErrUnspellable) {
			unfit = c.Language.Fits(&ir.Program{Classes: c.suite.Program.Classes, Queries: []ir.Query{query}}, style, c.Spelling)
		}
		result := c.newResult(style)
		switch {
		case c.Checker.Path == "":
			result.Verdict, result.Note = checkers.Missing, c.Checker.Missing
		case unfit != nil:
			result.Verdict, result.Note = checkers.Skipped, unfit.Error()
		default:
			cases = append(cases, i)
		}
		c.suite.Cases[i].Results[c.place] = result
	}
	c.options.Progress("", len(c.suite.Cases)-len(cases))
	return cases
}

func (c *column) newResult(style backends.Style) Result {
	version, _ := c.Checker.Version(context.Background())
	return Result{Checker: c.Checker.Name, Version: version, Style: style, Spelling: c.Spelling, Status: Inconclusive}
}

func (c *column) inSlot(ctx context.Context, work func() error) error {
	if err := c.slots.Acquire(ctx, 1); err != nil {
		return err
	}
	defer c.slots.Release(1)
	return work()
}

// Label is the comment above a case's query in an emitted program.
func Label(input string) string { return `Input "` + input + `"` }

// Has reports whether some result of the suite has the status.
func (s *Suite) Has(status Status) bool {
	return slices.ContainsFunc(s.Cases, func(c Case) bool {
		return slices.ContainsFunc(c.Results, func(r Result) bool { return r.Status == status })
	})
}
