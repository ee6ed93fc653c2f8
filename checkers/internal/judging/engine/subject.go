// Package engine puts cases to a checker and judges what it says. The commands check, fuzz, shrink and
// bisect only choose the cases and present the outcomes.
//
// A Case is a class table with a query and its right answer. A Subject is the checker under test. Say that
// a file has 500 queries, and that the checker crashes on one of them and wrongly accepts another:
//
//  1. Subject.Ask plans which cases share a process, here all 500. The crash spoils that run, so package batch
//     splits it until each query has an answer of its own.
//  2. Judge holds each answer against the right one. Two outcomes fail. If the subject has a baseline that fails
//     there too, the outcome is marked as excused. The checker's answer is never changed.
//  3. Subject.Alone puts a failing case to a process of its own, since its neighbours may be to blame.
//  4. Subject.Explain names the known cause of each failure, if the pinned release fails alike.
//
// Subject.Check takes all four steps for the queries of a user's file. Package shrink takes them for
// generated cases, and makes the failing ones smaller on the way.
package engine

import (
	"cmp"
	"context"
	"errors"

	"golang.org/x/sync/semaphore"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

// Options say how a checker is run and judged. Zero limits and fuel are chosen from the depth of the cases.
type Options struct {
	Style    backends.Style
	Spelling backends.Spelling
	Limits   checkers.Limits
	Fuel     int
	// IgnoreLimit also blames a checker for wrong answers past its measured depth limit.
	IgnoreLimit bool
	// Paced fits each timeout to the speed of the earlier runs, which suits many small cases.
	// Otherwise timeouts are generous, and each one that strikes is tested for a hang.
	Paced bool
	// Slots, if set, lets processes run side by side, each in a slot. It does not go with Paced.
	Slots *semaphore.Weighted
	// InstallsPinned lets the engine install the tool's pinned release, when a failure needs it.
	InstallsPinned bool
	// Progress, if set, is told what the checker is doing, and how many more cases of Check have an answer.
	Progress func(doing string, answered int)
}

// A Subject is a checker under test, in one style and spelling. It is for one goroutine at a time.
type Subject struct {
	Options
	Checker  *checkers.Checker
	Language backends.Language

	limits map[backends.Spelling]*measurement
	// baseline, if set, must be right on a case for a failure to count.
	baseline *Subject
	// pin is nil until a failure needs it. pinned is that release under test, if there is one to ask.
	pin    *known.Pin
	pinned *Subject
	pace   pace
	// hindrance names the last limit of the host that left a case without an answer.
	hindrance string
}

// NewSubject prepares to test a checker. It starts no process.
func NewSubject(checker *checkers.Checker, options Options) *Subject {
	options.Style = cmp.Or(options.Style, backends.Subtyping)
	options.Spelling = cmp.Or(options.Spelling, backends.Declared)
	if options.Progress == nil {
		options.Progress = func(string, int) {}
	}
	// Every tool names a language that exists.
	language, _ := targets.Named(checker.Tool.Language)
	return &Subject{Options: options, Checker: checker, Language: language, limits: map[backends.Spelling]*measurement{}}
}

// Pair makes a build and its baseline each other's baseline. The limits of the baseline then count for both.
func Pair(build, baseline *Subject) {
	build.limits = baseline.limits
	build.baseline = baseline
	baseline.baseline = build
}

// HasBaseline reports whether the subject is one of a Pair.
func (s *Subject) HasBaseline() bool { return s.baseline != nil }

// Hindrance names the last limit of the host that left a case without an answer, or is empty.
func (s *Subject) Hindrance() string { return s.hindrance }

// SpellingOf returns the spelling in which a case is put to the checker.
func (s *Subject) SpellingOf(c Case) backends.Spelling { return cmp.Or(c.Spelling, s.Spelling) }

// Fits says why the spelling does not apply to a case, or returns nil.
func (s *Subject) Fits(c Case) error {
	return s.Language.Fits(c.Program, s.Style, s.SpellingOf(c))
}

// CanSpell is laxer than Fits: it lets through a case in which the spelling has nothing to change.
func (s *Subject) CanSpell(c Case) bool { return !errors.Is(s.Fits(c), backends.ErrUnspellable) }

func (s *Subject) inSlot(ctx context.Context, work func() error) error {
	if s.Slots == nil {
		return work()
	}
	if err := s.Slots.Acquire(ctx, 1); err != nil {
		return err
	}
	defer s.Slots.Release(1)
	return work()
}
