package engine

import (
	"context"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

// Pin returns what is known of the tool's pinned release. It is the zero one until a failure has needed that.
func (s *Subject) Pin() known.Pin {
	if s.pin == nil {
		return known.Pin{}
	}
	return *s.pin
}

// findPinned looks for the pinned release, the first time only. A subject with a baseline needs none.
func (s *Subject) findPinned(ctx context.Context) error {
	if s.pin != nil || s.baseline != nil {
		return nil
	}
	pin, err := known.PinOf(ctx, s.Checker, s.InstallsPinned)
	if err != nil {
		return err
	}
	s.pin = &pin
	if pin.Checker != nil {
		s.pinned = NewSubject(pin.Checker, s.Options)
	}
	return nil
}

// Confirm gives each failure its confirmation. The failures are all of generated cases, or all of a File.
func (s *Subject) Confirm(ctx context.Context, failures []*Failure) error {
	return s.confirmBy(ctx, failures, func() ([]Outcome, error) { return s.pinned.repeat(ctx, failures) })
}

// ConfirmAlone is Confirm for one failure, which the pinned release gets in a process of its own.
func (s *Subject) ConfirmAlone(ctx context.Context, f *Failure) error {
	return s.confirmBy(ctx, []*Failure{f}, func() ([]Outcome, error) {
		outcome, err := s.pinned.Alone(ctx, f.Case)
		return []Outcome{outcome}, err
	})
}

// confirmBy calls askPinned only if there is a pinned release to ask.
func (s *Subject) confirmBy(ctx context.Context, failures []*Failure, askPinned func() ([]Outcome, error)) error {
	if len(failures) == 0 {
		return nil
	}
	if err := s.findPinned(ctx); err != nil {
		return err
	}
	if s.pinned == nil {
		for _, f := range failures {
			f.Confirmation = s.Pin().Otherwise
		}
		return nil
	}
	theirs, err := askPinned()
	if err != nil {
		return err
	}
	for i, f := range failures {
		f.Confirmation = known.Compare(f.Answer, theirs[i].Trusted())
	}
	return nil
}

// repeat puts the cases of another checker's failures to this one.
func (s *Subject) repeat(ctx context.Context, failures []*Failure) ([]Outcome, error) {
	if failures[0].process != nil {
		return s.repeatProcesses(ctx, failures)
	}
	cases := make([]Case, len(failures))
	for i, f := range failures {
		cases[i] = f.Case
	}
	return s.AskLast(ctx, cases)
}

// repeatProcesses runs the very programs on which the other checker went wrong, each of them once.
func (s *Subject) repeatProcesses(ctx context.Context, failures []*Failure) ([]Outcome, error) {
	repeated := map[*backends.Program][]Outcome{}
	outcomes := make([]Outcome, len(failures))
	for i, f := range failures {
		program := f.process.Program
		if repeated[program] == nil {
			again, err := s.AskTogether(ctx, f.file.Select(numbersOf(f.process.Jobs)))
			if err != nil {
				return nil, err
			}
			repeated[program] = again
		}
		outcomes[i] = repeated[program][f.process.Place]
	}
	return outcomes, nil
}
