package fuzz

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/fuzz/internal/cases"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/shrink"
	"github.com/subtyping-machines/subc/ir"
)

// The first batch is small, so that findings come early.
const firstBatch, largestBatch = 125, 1000

// A worker puts a part of the cases to one checker, in one spelling.
type worker struct {
	Campaign
	generator cases.Generator
	slots     chan struct{}
	deadline  time.Time
	// baseline is nil unless the campaign has one.
	build, baseline *shrink.Shrinker
	setting         setting
	// done holds the entries of the cases that the folder has recorded.
	done map[int]string
	// written holds the IDs of the findings that are in the folder.
	written map[string]bool
	// The worker's cases are numbered next, next+stride, and so on.
	next, stride int
	// warnedOfPin says that the user has been told that the pinned release is missing.
	warnedOfPin bool
}

func (w *worker) run(ctx context.Context, column checkers.Column, earlier records) error {
	w.slots <- struct{}{}
	err := w.prepare(ctx, column, earlier)
	<-w.slots
	if err != nil {
		return err
	}
	growth := largestBatch / firstBatch
	if w.Duration > 0 {
		// A large batch could overrun the duration.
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
		w.Progress(column.Checker.Name, len(numbers))
	}
}

func (w *worker) prepare(ctx context.Context, column checkers.Column, earlier records) (err error) {
	w.Spelling = column.Spelling
	w.written = map[string]bool{}
	w.generator = w.generatorFor(column.Language)
	w.setting, err = w.settingOf(ctx, column.Checker, earlier)
	if err != nil {
		return err
	}
	if w.gate != nil {
		err = w.pairUp(ctx, column.Checker)
	} else {
		w.build, err = w.measuredShrinker(ctx, column.Checker)
	}
	if err != nil {
		return err
	}
	w.done = earlier[w.setting].Cases
	if len(w.done) > 0 && w.setting.Build != "" && w.next == w.Shard-1 {
		w.Notice(fmt.Sprintf("%s: %d cases are taken from %s; if the build behind that file has changed, use a new folder",
			w.setting.Checker, len(w.done), w.Dir))
	}
	if err := w.recallFindings(); err != nil {
		return err
	}
	// The depth is tested once, by the worker that has the first case.
	if w.next != 0 || w.done[probeNumber] != "" {
		return nil
	}
	return w.testDepth(ctx)
}

func (c Campaign) generatorFor(language backends.Language) cases.Generator {
	return cases.New(cases.Options{
		Generator: c.Generator,
		Seed:      c.Seed,
		Language:  language,
		Style:     c.Style,
		Spelling:  c.Spelling,
		Features:  c.Features,
	})
}

func (c Campaign) settingOf(ctx context.Context, checker *checkers.Checker, earlier records) (setting, error) {
	version, err := checker.Version(ctx)
	s := setting{
		Checker:     checker.Name,
		Version:     version,
		Style:       cmp.Or(c.Style, backends.Subtyping),
		IgnoreLimit: c.IgnoreLimit,
		Seed:        c.Seed,
		Spelling:    c.Spelling,
		Generator:   c.Generator,
		Features:    withCommas(c.Features),
	}
	// An earlier release did not tell builds apart.
	if _, unmarked := earlier[s]; !unmarked {
		s.Build = checker.Build()
	}
	return s, err
}

func withCommas(features []ir.Feature) string {
	names := make([]string, len(features))
	for i, feature := range features {
		names[i] = string(feature)
	}
	return strings.Join(names, ",")
}

// measuredShrinker returns a shrinker that knows the depth limits which the campaign's cases can meet.
func (c Campaign) measuredShrinker(ctx context.Context, checker *checkers.Checker) (*shrink.Shrinker, error) {
	s, err := c.newShrinker(ctx, checker)
	if err != nil {
		return nil, err
	}
	s.InstallsPinned = true
	if err := s.RequireLimit(ctx, s.Spelling, deepestProbe(s.Style)); err != nil {
		return nil, err
	}
	if c.generatorFor(s.Language).HasTrees() {
		err = s.RequireLimit(ctx, backends.Structural, deepestTree)
	}
	// For an old release, only the tables with protocols are then past its limit.
	if unusable, found := errors.AsType[*engine.UnusableError](err); found && !unusable.Changed {
		return s, nil
	}
	return s, err
}

// recallFindings lets a resumed campaign go on with the findings that stand for known causes.
func (w *worker) recallFindings() error {
	for _, entry := range w.done {
		for _, id := range findingsIn(entry) {
			if w.written[id] {
				continue
			}
			stored, err := readStored(w.Dir, id)
			if err != nil {
				return err
			}
			w.written[id] = true
			w.build.Remember(stored)
		}
	}
	return nil
}

// take returns the next numbers of this shard that are not done.
func (w *worker) take(count int) []int {
	var numbers []int
	alreadyDone := 0
	for ; len(numbers) < count && (w.Cases <= 0 || w.next < w.Cases); w.next += w.stride {
		if w.done[w.next] == "" {
			numbers = append(numbers, w.next)
		} else {
			alreadyDone++
		}
	}
	w.Progress(w.setting.Checker, alreadyDone)
	return numbers
}

// batch generates some cases, puts those queries that the spelling keeps and the limit covers, and records the results.
func (w *worker) batch(ctx context.Context, all []int) error {
	done := newRecord(w.setting)
	var numbers []int
	var asked []engine.Case
	for _, number := range all {
		c, err := w.generator.Case(ctx, number)
		if err != nil {
			return err
		}
		c, kept := w.spellable(c)
		if !kept {
			done.Cases[number] = skipped
			continue
		}
		c, kept = c.Keeping(w.build.Covers)
		if !kept {
			done.Cases[number] = pastLimit
			continue
		}
		numbers = append(numbers, number)
		asked = append(asked, c)
	}
	return w.put(ctx, done, numbers, asked)
}

// spellable keeps the queries of a case to which the spelling applies.
func (w *worker) spellable(c engine.Case) (engine.Case, bool) {
	fits := func(c engine.Case) bool { return w.build.Fits(c) == nil }
	if fits(c) {
		return c, true
	}
	c, kept := c.Keeping(fits)
	return c, kept && fits(c)
}

// put asks about some cases, writes their findings, and then writes their record.
func (w *worker) put(ctx context.Context, done record, numbers []int, asked []engine.Case) error {
	if w.gate != nil {
		return w.compare(ctx, done, numbers, asked)
	}
	outcomes, err := w.build.AskPersistently(ctx, asked)
	if err != nil {
		return err
	}
	results, err := w.build.Examine(ctx, asked, outcomes)
	if err != nil {
		return err
	}
	if missing := w.build.Pin().Missing; missing != "" && !w.warnedOfPin {
		w.Notice(fmt.Sprintf("%s: no known cause can be confirmed, so every finding counts as new: %s", w.setting.Checker, missing))
		w.warnedOfPin = true
	}
	if err := w.enter(done, numbers, asked, results); err != nil {
		return err
	}
	// The record of the rerouted cases comes first, since the other marks them as done.
	if rerouted := w.reroutedRecord(numbers, results); len(rerouted.Cases) > 0 {
		if err := rerouted.write(w.Dir); err != nil {
			return err
		}
	}
	return done.write(w.Dir)
}

// enter writes the findings of some cases, and enters the results in a record. It leaves out the cases without an answer.
func (w *worker) enter(done record, numbers []int, asked []engine.Case, results []shrink.Result) error {
	unanswered := 0
	for i, result := range results {
		if result.Unjudged && len(result.Findings) == 0 {
			unanswered++
			continue
		}
		if err := w.enterFindings(done, numbers[i], result.Findings); err != nil {
			return err
		}
		if queries := len(asked[i].Program.Queries); queries > 1 {
			done.Queries[numbers[i]] = queries
		}
	}
	if unanswered == 0 {
		return nil
	}
	notice := fmt.Sprintf("%s: %d cases got no answer, and are not recorded: %s", w.setting.Checker, unanswered, w.build.Hindrance())
	// A gate must not pass on cases that it has not seen.
	if w.gate != nil {
		return errors.New(notice + w.baseline.Hindrance())
	}
	w.Notice(notice)
	return nil
}

// enterFindings puts findings in the folder, and adds them to the entry of a case.
func (w *worker) enterFindings(to record, number int, findings []*Finding) error {
	ids := findingsIn(to.Cases[number])
	for _, found := range findings {
		if !slices.Contains(ids, found.ID) {
			ids = append(ids, found.ID)
		}
		if !w.written[found.ID] {
			if _, err := found.Write(filepath.Join(w.Dir, findingsFolder)); err != nil {
				return err
			}
		}
		w.written[found.ID] = true
	}
	to.Cases[number] = cmp.Or(strings.Join(ids, " "), agreed)
	return nil
}

// reroutedRecord lists the cases that a known refusal hid, and that got an answer in another form.
func (w *worker) reroutedRecord(numbers []int, results []shrink.Result) record {
	rerouted := newRecord(w.setting)
	rerouted.Detour = true
	for i, result := range results {
		if result.Rerouted {
			rerouted.Cases[numbers[i]] = agreed
		}
	}
	return rerouted
}
