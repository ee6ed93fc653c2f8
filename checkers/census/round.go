package census

import (
	"context"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/census/internal/families"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

// A round puts one family to the checkers.
type round struct {
	*run
	listing *families.Listing
	entries []*entry
	// baseline is nil unless the census has one.
	baseline *entry
	// sheets has one for each executable that is asked.
	sheets []*sheet
}

// An entry is one checker in a round.
type entry struct {
	checker *checkers.Checker
	sheet   *sheet
	pin     known.Pin
	// pinned holds the answers of the tool's pinned release, if that is another build and had to be asked.
	pinned *sheet
}

func (r *run) newRound(listing *families.Listing) *round {
	made := &round{run: r, listing: listing}
	for _, checker := range r.checkersOf(listing.Family) {
		// No cause excuses a checker until its pinned release has been looked for.
		pin := known.Pin{Otherwise: known.Unconfirmed}
		made.entries = append(made.entries, &entry{checker: checker, sheet: made.sheetOf(checker), pin: pin})
	}
	if r.Baseline != nil {
		made.baseline = &entry{checker: r.Baseline, sheet: made.sheetOf(r.Baseline)}
	}
	return made
}

// sheetOf gives checkers that are one executable the same sheet.
func (r *round) sheetOf(checker *checkers.Checker) *sheet {
	for _, s := range r.sheets {
		if s.checker.Path == checker.Path && s.checker.Tool.Name == checker.Tool.Name {
			return s
		}
	}
	r.sheets = append(r.sheets, newSheet(r.listing, checker))
	return r.sheets[len(r.sheets)-1]
}

// ask fills the sheets of the checkers, and then those of the pinned releases that must confirm their faults.
func (r *round) ask(ctx context.Context) error {
	if err := r.fill(ctx, r.sheets); err != nil || r.baseline != nil {
		return err
	}
	filled := len(r.sheets)
	for _, e := range r.entries {
		if e.sheet.isFlawless() {
			continue
		}
		pin, err := r.pins.of(ctx, e.checker)
		if err != nil {
			return err
		}
		e.pin = pin
		if pin.Checker != nil {
			e.pinned = r.sheetOf(pin.Checker)
		}
	}
	return r.fill(ctx, r.sheets[filled:])
}

// mostInFile is large enough to make up for a checker's start, and small enough for a useful progress bar.
const mostInFile = 8000

func (r *round) fill(ctx context.Context, sheets []*sheet) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, s := range sheets {
		r.Planned(len(s.answers))
		for numbers := range slices.Chunk(s.numbers(), mostInFile) {
			ask := func() error {
				r.Progress(s.checker.Name+" on the family "+r.listing.Name, 0)
				defer r.Progress("", len(numbers))
				return s.ask(ctx, r.subjectOf(s.checker), numbers)
			}
			group.Go(func() error { return r.inSlot(ctx, ask) })
		}
	}
	return group.Wait()
}

func (r *run) subjectOf(checker *checkers.Checker) *engine.Subject {
	return engine.NewSubject(checker, engine.Options{Limits: r.Limits})
}

// pins looks for the pinned release of each checker once, and installs it if need be.
type pins struct {
	lock  sync.Mutex
	found map[*checkers.Checker]known.Pin
}

func (p *pins) of(ctx context.Context, checker *checkers.Checker) (known.Pin, error) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if pin, found := p.found[checker]; found {
		return pin, nil
	}
	pin, err := known.PinOf(ctx, checker, true)
	if err == nil {
		p.found[checker] = pin
	}
	return pin, err
}
