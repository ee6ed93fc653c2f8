package fuzz

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers"
)

// A Campaign puts the cases of one seed to some checkers.
type Campaign struct {
	Options
	Checkers []*checkers.Checker
	Seed     uint64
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
}

// Run does what the folder does not yet record.
func (c Campaign) Run(ctx context.Context) error {
	c.Shard, c.Shards = max(c.Shard, 1), max(c.Shards, 1)
	if c.Cases <= 0 && c.Duration <= 0 || c.Shard > c.Shards {
		return errors.New("a campaign needs a number of cases or a duration, and a shard that exists")
	}
	if c.Progress == nil {
		c.Progress = func(string, int) {}
	}
	earlier, err := readRecords(c.Dir)
	if err != nil {
		return err
	}
	deadline := time.Now().Add(c.Duration)
	group, ctx := errgroup.WithContext(ctx)
	// Checkers queue for a slot batch by batch, so that each gets its share of a duration.
	slots := make(chan struct{}, cmp.Or(c.Jobs, checkers.DefaultJobs()))
	// With slots to spare, a checker's cases are dealt out as between shards.
	lanes := max(cap(slots)/max(len(c.Checkers), 1), 1)
	if c.Cases > 0 {
		lanes = min(lanes, max(c.Cases/c.Shards/largestBatch*2, 1))
	}
	for _, checker := range c.Checkers {
		for lane := range lanes {
			w := &worker{Campaign: c, slots: slots, deadline: deadline, next: c.Shard - 1 + lane*c.Shards, stride: lanes * c.Shards}
			group.Go(func() error { return w.run(ctx, checker, earlier) })
		}
	}
	return group.Wait()
}

// A worker puts a part of the cases to one checker.
type worker struct {
	Campaign
	slots        chan struct{}
	deadline     time.Time
	shrinker     *shrinker
	setting      setting
	done         map[int]string
	next, stride int
}

func (w *worker) run(ctx context.Context, checker *checkers.Checker, earlier map[setting]map[int]string) (err error) {
	w.slots <- struct{}{}
	w.shrinker, err = newShrinker(ctx, checker, w.Options, 0)
	<-w.slots
	if err != nil {
		return err
	}
	w.setting = setting{checker.Name, w.shrinker.version, w.shrinker.Style, w.IgnoreLimit, w.Seed}
	w.done = earlier[w.setting]
	// The first batch is small, so that findings come early. Batches grow slowly where they could overrun a duration.
	const firstBatch = 125
	growth := largestBatch / firstBatch
	if w.Duration > 0 {
		growth = 2
	}
	for size := firstBatch; ; size = min(growth*size, largestBatch) {
		numbers := w.take(size)
		if len(numbers) == 0 {
			return nil
		}
		w.slots <- struct{}{}
		late := w.Duration > 0 && size > firstBatch && time.Now().After(w.deadline)
		if !late {
			err = w.batch(ctx, numbers)
		}
		<-w.slots
		if late || err != nil {
			return err
		}
		w.Progress(checker.Name, len(numbers))
	}
}

// take returns the next numbers of this shard that are not done.
func (w *worker) take(count int) []int {
	var numbers []int
	skipped := 0
	for ; len(numbers) < count && (w.Cases <= 0 || w.next < w.Cases); w.next += w.stride {
		if w.done[w.next] == "" {
			numbers = append(numbers, w.next)
		} else {
			skipped++
		}
	}
	w.Progress(w.setting.Checker, skipped)
	return numbers
}

func (w *worker) batch(ctx context.Context, numbers []int) error {
	done := record{Schema: recordSchema, setting: w.setting, Cases: map[int]string{}}
	var cases []Case
	var put []int
	for _, number := range numbers {
		c, err := Generate(ctx, w.Seed, number)
		if err != nil {
			return err
		}
		if done.Cases[number] = pastLimit; w.shrinker.covers(c) {
			cases, put = append(cases, c), append(put, number)
		}
	}
	findings, err := w.shrinker.examine(ctx, cases)
	if err != nil {
		return err
	}
	written := map[string]bool{}
	for i, finding := range findings {
		if done.Cases[put[i]] = agreed; finding == nil {
			continue
		}
		if done.Cases[put[i]] = finding.ID; !written[finding.ID] {
			written[finding.ID] = true
			if _, err := finding.Write(filepath.Join(w.Dir, findingsFolder)); err != nil {
				return err
			}
		}
	}
	return done.write(w.Dir)
}
