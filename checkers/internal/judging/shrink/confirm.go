package shrink

import (
	"context"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
)

// shrinkToFindings shrinks failures, and gives each the finding of its smallest form that fails alone.
func (s *Shrinker) shrinkToFindings(ctx context.Context, failures []*failure) error {
	shrunk := make([]*failure, len(failures))
	for i, f := range failures {
		shrunk[i] = new(*f)
	}
	if err := s.shrink(ctx, shrunk); err != nil {
		return err
	}
	if err := s.explain(ctx, shrunk); err != nil {
		return err
	}
	for i, f := range failures {
		found, err := s.findingOf(ctx, f, shrunk[i])
		if err != nil {
			return err
		}
		f.finding = found
	}
	return nil
}

// findingOf falls back on an earlier form if the shrunk case fails only beside others, or for another cause.
// It returns nil if the checker is right on every form alone.
func (s *Shrinker) findingOf(ctx context.Context, f, shrunk *failure) (*finding.Finding, error) {
	if standing := s.byCause[shrunk.key()]; standing != nil && !f.HasCause() && !s.all {
		return standing, nil
	}
	forms := []engine.Failure{shrunk.Failure, f.Failure, {Case: f.original}}
	if f.HasCause() && shrunk.Cause.Title != f.Cause.Title && !s.all {
		forms = forms[1:]
	}
	for _, form := range forms {
		if found, err := s.confirm(ctx, form); found != nil || err != nil {
			return found, err
		}
	}
	return nil, nil
}

// confirm runs a case alone, as its finding will be reproduced. It returns nil if the checker is right.
func (s *Shrinker) confirm(ctx context.Context, f engine.Failure) (*finding.Finding, error) {
	text := string(f.Spelling) + f.Program.String()
	if found, known := s.confirmed[text]; known {
		return found, nil
	}
	outcome, err := s.Alone(ctx, f.Case)
	if err != nil {
		return nil, err
	}
	var found *finding.Finding
	if outcome.Fails() {
		found, err = s.findingAlone(ctx, f, outcome)
	}
	s.confirmed[text] = found
	return found, err
}

// findingAlone explains a failure afresh if the checker or the pinned release does something else alone than in a batch.
func (s *Shrinker) findingAlone(ctx context.Context, f engine.Failure, outcome engine.Outcome) (*finding.Finding, error) {
	alone := &engine.Failure{Case: f.Case, Answer: outcome.Answer}
	if err := s.ConfirmAlone(ctx, alone); err != nil {
		return nil, err
	}
	if alone.Symptom() == f.Symptom() && alone.Confirmation == f.Confirmation {
		return finding.New(ctx, s.Subject, f.Case, outcome, f.Attribution)
	}
	if err := s.Experiment(ctx, []*engine.Failure{alone}); err != nil {
		return nil, err
	}
	return finding.New(ctx, s.Subject, f.Case, outcome, alone.Attribution)
}
