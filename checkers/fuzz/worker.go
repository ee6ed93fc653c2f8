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
)

// A worker puts a part of the cases to one checker, in one spelling.
type worker struct {
	Campaign
	recipe   recipe
	slots    chan struct{}
	deadline time.Time
	// rival is the baseline's, if there is one.
	shrinker, rival *shrinker
	setting         setting
	done            map[int]string
	// written holds the IDs of the findings that are in the folder.
	written      map[string]bool
	next, stride int
}

func (w *worker) run(ctx context.Context, column checkers.Column, earlier records) (err error) {
	w.slots <- struct{}{}
	err = w.prepare(ctx, column, earlier)
	<-w.slots
	if err != nil {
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
		if <-w.slots; late || err != nil {
			return err
		}
		w.Progress(column.Checker.Name, len(numbers))
	}
}

func (w *worker) prepare(ctx context.Context, column checkers.Column, earlier records) (err error) {
	w.Spelling, w.written = column.Spelling, map[string]bool{}
	w.recipe = newRecipe(w.Campaign, column.Language)
	version, err := column.Checker.Version(ctx)
	if err != nil {
		return err
	}
	w.setting = setting{
		Checker: column.Checker.Name, Version: version, Style: cmp.Or(w.Style, backends.Subtyping), IgnoreLimit: w.IgnoreLimit, Seed: w.Seed,
		Spelling: w.Spelling, Generator: w.Generator, Features: strings.Join(strings.Fields(strings.Trim(fmt.Sprint(w.Features), "[]")), ","),
	}
	// An earlier release did not tell builds apart.
	if _, unmarked := earlier[w.setting]; !unmarked {
		w.setting.Build = column.Checker.Build()
	}
	if w.gate != nil {
		err = w.pairUp(ctx, column.Checker)
	} else {
		w.shrinker, err = w.shrinkerOf(ctx, column.Checker)
	}
	if err != nil {
		return err
	}
	if w.done = earlier[w.setting].Cases; len(w.done) > 0 && w.setting.Build != "" && w.next == w.Shard-1 {
		w.Notice(fmt.Sprintf("%s: %d cases are taken from %s; if the build behind that file has changed, use a new folder", w.setting.Checker, len(w.done), w.Dir))
	}
	if err := w.recallFindings(); err != nil || w.next != 0 || w.done[ladder] != "" {
		return err
	}
	return w.climb(ctx)
}

// shrinkerOf learns the limits that the campaign's cases can meet.
func (c Campaign) shrinkerOf(ctx context.Context, checker *checkers.Checker) (*shrinker, error) {
	s, err := newShrinker(ctx, checker, c.Options)
	if err != nil {
		return nil, err
	}
	s.installsPinned = true
	if err := s.learnLimit(ctx, s.Spelling, deepestProbe(s.Style)); err != nil {
		return nil, err
	}
	if c.Generator > 2 && len(newRecipe(c, s.language).features) > 0 {
		err = s.learnLimit(ctx, backends.Structural, deepestTree)
	}
	// For an old release, only the tables with protocols are then past its limit.
	if unusable, found := errors.AsType[*unusableError](err); found && !unusable.changed {
		return s, nil
	}
	return s, err
}

// recallFindings lets a resumed campaign go on with the findings that stand for known causes.
func (w *worker) recallFindings() error {
	for _, fate := range w.done {
		for _, id := range findingsIn(fate) {
			if w.written[id] {
				continue
			}
			finding, err := ReadFinding(filepath.Join(w.Dir, findingsFolder, filepath.Base(id)))
			if w.written[id] = true; err != nil {
				return err
			}
			if other := w.shrinker.byCause[finding.causeKey()]; finding.Explanation != "" && (other == nil || finding.ID < other.ID) {
				w.shrinker.byCause[finding.causeKey()] = finding
			}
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

// batch puts the queries of some cases that the spelling keeps and the limit covers, and records their fates.
func (w *worker) batch(ctx context.Context, all []int) error {
	done := newRecord(w.setting)
	var numbers []int
	var asked []Case
	for _, number := range all {
		c, err := w.recipe.numbered(ctx, number)
		if err != nil {
			return err
		}
		if c, kept := w.shrinker.spellable(c); !kept {
			done.Cases[number] = skipped
		} else if c, kept = c.keeping(w.shrinker.covers); !kept {
			done.Cases[number] = pastLimit
		} else {
			numbers, asked = append(numbers, number), append(asked, c)
		}
	}
	return w.put(ctx, done, numbers, asked)
}

// put writes the findings of some cases, and then their record.
func (w *worker) put(ctx context.Context, done record, numbers []int, asked []Case) error {
	if w.gate != nil {
		return w.compare(ctx, done, numbers, asked)
	}
	fates, err := w.shrinker.examine(ctx, asked)
	if err != nil {
		return err
	}
	if pin := w.shrinker.pin; pin != nil && pin.Missing != "" {
		w.Notice(fmt.Sprintf("%s: no known cause can be confirmed, so none excuses it: %s", w.setting.Checker, pin.Missing))
		pin.Missing = ""
	}
	rerouted, err := w.note(done, numbers, asked, fates)
	// The detour's record comes first, since the other marks the cases as done.
	if len(rerouted.Cases) > 0 && err == nil {
		err = rerouted.write(w.Dir)
	}
	if err != nil {
		return err
	}
	return done.write(w.Dir)
}

// note enters fates in a record, and returns that of the cases which got an answer in another form.
func (w *worker) note(done record, numbers []int, asked []Case, fates []fate) (rerouted record, err error) {
	rerouted, missing := newRecord(w.setting), 0
	for i, fate := range fates {
		if fate.hindered && len(fate.findings) == 0 {
			missing++
			continue
		}
		number := numbers[i]
		if done.Cases[number], err = w.write(done.Cases[number], fate.findings); err != nil {
			return rerouted, err
		}
		if queries := len(asked[i].Program.Queries); queries > 1 {
			done.Queries[number] = queries
		}
		if rerouted.Detour = true; fate.rerouted {
			rerouted.Cases[number] = agreed
		}
	}
	if missing == 0 {
		return rerouted, nil
	}
	notice := fmt.Sprintf("%s: %d cases got no answer, and are not recorded: %s", w.setting.Checker, missing, w.shrinker.hindrance)
	// A gate must not pass on cases that it has not seen.
	if w.gate != nil {
		return rerouted, errors.New(notice + w.rival.hindrance)
	}
	w.Notice(notice)
	return rerouted, nil
}

// write puts findings in the folder, and adds them to a case's fate.
func (w *worker) write(fate string, findings []*Finding) (string, error) {
	ids := findingsIn(fate)
	for _, finding := range findings {
		if !slices.Contains(ids, finding.ID) {
			ids = append(ids, finding.ID)
		}
		if !w.written[finding.ID] {
			if _, err := finding.Write(filepath.Join(w.Dir, findingsFolder)); err != nil {
				return "", err
			}
		}
		w.written[finding.ID] = true
	}
	return cmp.Or(strings.Join(ids, " "), agreed), nil
}
