// Package census asks checkers about every pair of small types in a family, and scores their answers.
//
// Say that a checker wrongly accepts 360 pairs of tuples. Most of those only repeat a fault that a simpler pair shows too.
// A wrong pair is least if no pair that is one step simpler is wrong in the same way, and here two are. Each least pair
// is looked up among the tool's known causes, and each cause gets one finding.
package census

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/census/internal/families"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

// A Census puts the pairs of some families to some checkers.
type Census struct {
	// Families names some of FamilyNames. Empty means all that one of the checkers can be asked.
	Families []string
	Checkers []*checkers.Checker
	// Baseline, if set, is the checker that the others are compared with. Known causes then play no part.
	Baseline *checkers.Checker
	Limits   checkers.Limits
	// Jobs is the number of processes at once; by default, checkers.DefaultJobs.
	Jobs int
	// Dir receives the findings.
	Dir string
	// Planned, if set, is told how many more pairs are to be asked, and Progress how many more have been.
	// Both are called from several goroutines.
	Planned  func(pairs int)
	Progress func(doing string, pairs int)
}

// FamilyNames lists the families.
func FamilyNames() (names []string) {
	for _, family := range families.All() {
		names = append(names, family.Name)
	}
	return names
}

// A run is a census that is under way.
type run struct {
	Census
	// slots has one for each process that may run at once.
	slots *semaphore.Weighted
	pins  pins
}

// Run takes the census. If the context is cancelled, it returns the report so far beside the error.
func (c Census) Run(ctx context.Context) (*Report, error) {
	chosen, err := c.chooseFamilies()
	if err != nil {
		return nil, err
	}
	if err := c.checkBaseline(); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(c.findingsDir(), 0o755); err != nil {
		return nil, err
	}
	r := c.start()
	rounds, err := r.askAll(ctx, chosen)
	if err != nil && ctx.Err() == nil {
		return nil, err
	}
	// What has been answered is scored even after an interrupt.
	report, err := r.report(context.WithoutCancel(ctx), rounds)
	if err != nil {
		return nil, err
	}
	if err := r.writeFindings(ctx, report); err != nil && ctx.Err() == nil {
		return nil, err
	}
	report.Interrupted = ctx.Err() != nil
	return report, ctx.Err()
}

func (c Census) findingsDir() string { return filepath.Join(c.Dir, "findings") }

func (c Census) start() *run {
	if c.Planned == nil {
		c.Planned = func(int) {}
	}
	if c.Progress == nil {
		c.Progress = func(string, int) {}
	}
	jobs := cmp.Or(c.Jobs, checkers.DefaultJobs())
	return &run{Census: c, slots: semaphore.NewWeighted(int64(jobs)), pins: pins{found: map[*checkers.Checker]known.Pin{}}}
}

// chooseFamilies keeps the order of families.All.
func (c Census) chooseFamilies() (chosen []families.Family, err error) {
	for _, name := range c.Families {
		if !slices.Contains(FamilyNames(), name) {
			return nil, fmt.Errorf("there is no family %q; there are %s", name, strings.Join(FamilyNames(), ", "))
		}
	}
	for _, family := range families.All() {
		isNamed := slices.Contains(c.Families, family.Name)
		canBeAsked := len(c.checkersOf(family)) > 0
		if isNamed && !canBeAsked {
			return nil, fmt.Errorf("the family %s needs a checker of Python, such as mypy", family.Name)
		}
		if isNamed || len(c.Families) == 0 && canBeAsked {
			chosen = append(chosen, family)
		}
	}
	return chosen, nil
}

// checkersOf lists those whose language can say a family's types.
func (c Census) checkersOf(family families.Family) []*checkers.Checker {
	return slices.DeleteFunc(slices.Clone(c.Checkers), func(checker *checkers.Checker) bool {
		return family.OnlyPython && checker.Tool.Language != "python"
	})
}

func (c Census) checkBaseline() error {
	for _, checker := range c.Checkers {
		if c.Baseline != nil && checker.Tool.Language != c.Baseline.Tool.Language {
			return fmt.Errorf("%s checks %s, and the baseline %s", checker.Name, checker.Tool.Language, c.Baseline.Tool.Language)
		}
	}
	return nil
}

// askAll has a round for each family. After an error it returns those that had begun.
func (r *run) askAll(ctx context.Context, chosen []families.Family) ([]*round, error) {
	rounds := make([]*round, len(chosen))
	group, ctx := errgroup.WithContext(ctx)
	for i, family := range chosen {
		group.Go(func() error {
			listing, err := family.List(ctx)
			if err != nil {
				return err
			}
			rounds[i] = r.newRound(listing)
			return rounds[i].ask(ctx)
		})
	}
	err := group.Wait()
	return slices.DeleteFunc(rounds, func(begun *round) bool { return begun == nil }), err
}

func (r *run) inSlot(ctx context.Context, work func() error) error {
	if err := r.slots.Acquire(ctx, 1); err != nil {
		return err
	}
	defer r.slots.Release(1)
	return work()
}
