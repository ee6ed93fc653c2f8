// Package compare runs many cases on many checkers, and judges their verdicts
// against the reference solver and each checker's measured limit.
package compare

import (
	"cmp"
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir/pipeline"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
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
	shared := comparison{
		suite:   suite,
		file:    suite.file(),
		chains:  suite.Program.Chains() && !suite.illFormed(),
		options: options,
		slots:   semaphore.NewWeighted(int64(cmp.Or(options.Jobs, checkers.DefaultJobs()))),
	}
	group, ctx := errgroup.WithContext(ctx)
	for place, checker := range columns {
		c := &column{comparison: shared, Column: checker, place: place}
		group.Go(func() error { return c.fill(ctx) })
	}
	return group.Wait()
}

// A comparison is what the columns of one call of Check share.
type comparison struct {
	suite *Suite
	file  *engine.File
	// chains says that the table is well-formed, and has no trees.
	chains  bool
	options Options
	slots   *semaphore.Weighted
}

// file makes the cases for the engine.
func (s *Suite) file() *engine.File {
	answers := make([]pipeline.Answer, len(s.Cases))
	for i, c := range s.Cases {
		answers[i] = pipeline.Answer{Input: Label(c.Input), Verdict: c.Expected, Depth: c.Depth, Partial: c.Partial, Remarks: c.Remarks}
	}
	if s.Python != nil {
		return engine.NewModule(s.Python, answers)
	}
	file := engine.NewFile(s.Program, answers)
	file.About = s.About
	file.Ordered = s.Ordered
	return file
}

// Label is the comment above a case's query in an emitted program.
func Label(input string) string { return `Input "` + input + `"` }

// Has reports whether some result of the suite has the status.
func (s *Suite) Has(status Status) bool {
	return slices.ContainsFunc(s.Cases, func(c Case) bool {
		return slices.ContainsFunc(c.Results, func(r Result) bool { return r.Status == status })
	})
}
