package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir"
)

// A Campaign puts the cases of one seed to some checkers.
type Campaign struct {
	Options
	Checkers []*checkers.Checker
	// Spellings gives each checker those of them that its language has. Empty means the declared one.
	Spellings []backends.Spelling
	Seed      uint64
	// Generator is the version of the cases. Zero means that of the folder's records for this seed, or else the latest.
	Generator int
	// Features limits the tables of generator 3 to some features. Empty means all.
	Features []ir.Feature
	// Cases is the number of cases in all shards together. If it is 0, only Duration ends the campaign.
	Cases int
	// Duration, if set, is the time after which no further batch is started.
	Duration time.Duration
	// Shard, counted from 1, takes every Shards-th case. The zero values take them all.
	Shard, Shards int
	// Dir receives the findings and the record of what is done. Running again there resumes.
	Dir string
	// Jobs is the number of processes at once; by default, checkers.DefaultJobs.
	Jobs int
	// Progress, if set, is told how many more cases a checker has finished. It is called from several goroutines.
	Progress func(checker string, cases int)
	// Notice, if set, is told of a limit of the host that left cases unanswered,
	// which are not recorded, and of a depth limit that has dropped.
	Notice func(text string)

	gate *gate
}

// Run does what the folder does not yet record.
func (c Campaign) Run(ctx context.Context) error {
	earlier, err := readRecords(c.Dir)
	if err != nil {
		return err
	}
	if err := c.complete(earlier); err != nil {
		return err
	}
	if err := c.runWorkers(ctx, earlier); err != nil {
		return err
	}
	if err := tidy(c.Dir); err != nil {
		return err
	}
	return c.callWitnesses(ctx)
}

// complete fills in the defaults.
func (c *Campaign) complete(earlier records) error {
	c.Shard = max(c.Shard, 1)
	c.Shards = max(c.Shards, 1)
	if c.Progress == nil {
		c.Progress = func(string, int) {}
	}
	if c.Notice == nil {
		c.Notice = func(string) {}
	}
	c.Generator = cmp.Or(c.Generator, generatorOf(earlier, c.Seed), LatestGenerator)
	c.Jobs = cmp.Or(c.Jobs, checkers.DefaultJobs())
	switch {
	case c.Cases <= 0 && c.Duration <= 0 || c.Shard > c.Shards:
		return errors.New("a campaign needs a number of cases or a duration, and a shard that exists")
	case c.Generator < 0 || c.Generator > LatestGenerator:
		return fmt.Errorf("the generator must be 1 to %d, not %d", LatestGenerator, c.Generator)
	case len(c.Features) > 0 && c.Generator < 3:
		return fmt.Errorf("generator %d has only classes of one parameter, so no features can be chosen", c.Generator)
	case c.Generator < 4 && slices.ContainsFunc(c.Features, func(f ir.Feature) bool { return !slices.Contains(ir.TextFeatures(), f) }):
		return fmt.Errorf("generator %d has only the features of a .sub file; the others need --generator 4", c.Generator)
	default:
		return nil
	}
}

// generatorOf returns the latest generator of a seed's records, or 0.
func generatorOf(earlier records, seed uint64) (generator int) {
	for s := range earlier {
		if s.Seed == seed {
			generator = max(generator, s.Generator)
		}
	}
	return generator
}

func (c Campaign) runWorkers(ctx context.Context, earlier records) error {
	columns := checkers.Columns(c.Checkers, c.Spellings)
	deadline := time.Now().Add(c.Duration)
	group, ctx := errgroup.WithContext(ctx)
	// Checkers queue for a slot batch by batch, so that each gets its share of a duration.
	slots := make(chan struct{}, c.Jobs)
	// With slots to spare, a checker's cases are dealt out as between shards.
	lanes := max(cap(slots)/max(len(columns), 1), 1)
	if c.Cases > 0 {
		lanes = min(lanes, max(c.Cases/c.Shards/largestBatch*2, 1))
	}
	// unusable holds for each column the reason why it was skipped, or nil.
	unusable := make([]error, len(columns))
	for place, column := range columns {
		for lane := range lanes {
			w := &worker{Campaign: c, slots: slots, deadline: deadline, next: c.Shard - 1 + lane*c.Shards, stride: lanes * c.Shards}
			group.Go(func() error {
				err := w.run(ctx, column, earlier)
				reason, skipped := errors.AsType[*engine.UnusableError](err)
				switch {
				case !skipped:
					return err
				case lane > 0:
					return nil
				}
				unusable[place] = reason
				return w.skip(reason)
			})
		}
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return untested(columns, unusable)
}
