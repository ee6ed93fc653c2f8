package fuzz

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// deepestCase is past the depth of every generated case.
const deepestCase = 600

// A worker puts a part of the cases to one checker, in one spelling.
type worker struct {
	Campaign
	slots    chan struct{}
	deadline time.Time
	shrinker *shrinker
	setting  setting
	done     map[int]string
	// forbidden lists the faults that declarations are to have.
	forbidden    []backends.Fault
	next, stride int
}

func (w *worker) run(ctx context.Context, column checkers.Column, earlier map[setting]map[int]string) (err error) {
	checker := column.Checker
	w.Spelling = column.Spelling
	w.slots <- struct{}{}
	w.shrinker, err = newShrinker(ctx, checker, w.Options, min(deepestCase, probe.RoutineCeiling(w.Style)))
	<-w.slots
	if err != nil {
		return err
	}
	w.setting = setting{checker.Name, w.shrinker.version, w.shrinker.Style, w.IgnoreLimit, w.Seed, w.Spelling, w.Generator, false}
	if w.Spelling == backends.Declared && w.shrinker.Style == backends.Subtyping {
		w.forbidden = column.Language.Forbids
	}
	w.done = earlier[w.setting]
	if err := w.recallFindings(); err != nil {
		return err
	}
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

// recallFindings lets a resumed campaign go on with the findings that stand for known causes.
func (w *worker) recallFindings() error {
	for _, id := range slices.Compact(slices.Sorted(maps.Values(w.done))) {
		if id == agreed || id == pastLimit || id == skipped {
			continue
		}
		finding, err := ReadFinding(filepath.Join(w.Dir, findingsFolder, filepath.Base(id)))
		if err != nil {
			return err
		}
		if finding.Explanation != "" {
			w.shrinker.byCause[causeKey(finding.Actual, finding.Expected, finding.Explanation)] = finding
		}
	}
	return nil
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
	cases := map[int]Case{}
	for _, number := range numbers {
		c, err := numbered(ctx, w.Generator, w.Seed, number, w.forbidden)
		if err != nil {
			return err
		}
		cases[number] = c
	}
	done, hidden, err := w.put(ctx, cases)
	if err != nil {
		return err
	}
	// The detour's record comes first, since the other marks the cases as done.
	if len(hidden) > 0 {
		again, _, err := w.put(ctx, hidden)
		if again.Detour = true; err == nil {
			err = again.write(w.Dir)
		}
		if err != nil {
			return err
		}
	}
	return done.write(w.Dir)
}

// put writes the findings of some cases and returns their record. It also
// returns, in a form that gets past it, those that a known refusal hid.
func (w *worker) put(ctx context.Context, cases map[int]Case) (done record, hidden map[int]Case, err error) {
	done, hidden = record{Schema: recordSchema, setting: w.setting, Cases: map[int]string{}}, map[int]Case{}
	var numbers []int
	var asked []Case
	for _, number := range slices.Sorted(maps.Keys(cases)) {
		switch c := cases[number]; {
		case w.shrinker.fits(c) != nil:
			done.Cases[number] = skipped
		case !w.shrinker.covers(c):
			done.Cases[number] = pastLimit
		default:
			numbers, asked = append(numbers, number), append(asked, c)
		}
	}
	fates, err := w.shrinker.examine(ctx, asked)
	if err != nil {
		return done, nil, err
	}
	written := map[string]bool{}
	for i, fate := range fates {
		if fate.finding == nil {
			if !fate.hindered {
				done.Cases[numbers[i]] = agreed
			}
			continue
		}
		if detour := w.shrinker.causeOf(asked[i], fate.answer).Detour; detour != nil {
			hidden[numbers[i]] = Case{detour(asked[i].Program), asked[i].Result}
		}
		if done.Cases[numbers[i]] = fate.finding.ID; !written[fate.finding.ID] {
			written[fate.finding.ID] = true
			if _, err := fate.finding.Write(filepath.Join(w.Dir, findingsFolder)); err != nil {
				return done, nil, err
			}
		}
	}
	if missing := len(cases) - len(done.Cases); missing > 0 && w.Notice != nil {
		w.Notice(fmt.Sprintf("%s: %d cases got no answer, and are not recorded: %s", w.setting.Checker, missing, w.shrinker.hindrance))
	}
	return done, hidden, nil
}
