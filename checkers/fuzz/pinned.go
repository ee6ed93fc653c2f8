package fuzz

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

// findPinned looks for the pinned release the first time that a failure needs it. A gate has its baseline instead.
func (s *subject) findPinned(ctx context.Context) error {
	if s.pin != nil {
		return nil
	}
	if s.baseline != nil {
		s.pin = &known.Pin{}
		return nil
	}
	pin, err := known.PinOf(ctx, s.checker, s.installsPinned)
	if err != nil {
		return err
	}
	s.pin = &pin
	if pin.Checker == nil {
		return nil
	}
	pinned, err := newShrinker(ctx, pin.Checker, s.Options)
	s.pinned = pinned.subject
	return err
}

// askPinned gives each failure its confirmation.
func (s *subject) askPinned(ctx context.Context, failures []*failure) error {
	if len(failures) == 0 {
		return nil
	}
	if err := s.findPinned(ctx); err != nil {
		return err
	}
	cases := make([]Case, len(failures))
	answers := make([]checkers.Answer, len(failures))
	for i, f := range failures {
		cases[i], answers[i] = f.Case, f.answer
	}
	confirmations, err := s.confirmations(ctx, cases, answers)
	for i, confirmation := range confirmations {
		failures[i].confirmation = confirmation
	}
	return err
}

// confirmations holds the checker's answers to some cases against the pinned release's. It asks only about the wrong ones.
func (s *subject) confirmations(ctx context.Context, cases []Case, answers []checkers.Answer) ([]known.Confirmation, error) {
	confirmations := slices.Repeat([]known.Confirmation{s.pin.Otherwise}, len(cases))
	if s.pinned == nil {
		return confirmations, nil
	}
	var failing []Case
	var places []int
	for i, c := range cases {
		if symptomOf(c, answers[i]) != (symptom{}) {
			failing = append(failing, c)
			places = append(places, i)
		}
	}
	theirs, err := s.pinned.answerLast(ctx, failing)
	if err != nil {
		return nil, err
	}
	for n, i := range places {
		confirmations[i] = known.Compare(answers[i], theirs[n])
	}
	return confirmations, nil
}

// confirmationAlone is that of one case, which the pinned release gets in a process of its own.
func (s *subject) confirmationAlone(ctx context.Context, c Case, answer checkers.Answer) (known.Confirmation, error) {
	if s.pinned == nil {
		return s.pin.Otherwise, nil
	}
	theirs, err := s.pinned.once(ctx, c)
	return known.Compare(answer, theirs.Answer), err
}
