package engine

import (
	"context"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// PastItsLimit is the title of the cause of every failure that only Options.IgnoreLimit lets through.
const PastItsLimit = "the depth limit"

// A Failure is a case and the wrong answer that a checker gave to its last query.
type Failure struct {
	Case
	Answer checkers.Answer
	Attribution
	// file and process are set for a query of a File. The pinned release then gets the very program of that process.
	file    *File
	process *Outcome
}

// An Attribution is what a failure is put down to.
type Attribution struct {
	// Cause is the zero one if none is known. Unless it is Shown, it is only likely.
	Cause known.Cause
	Shown bool
	// Confirmation is what the pinned release says about the failure.
	Confirmation known.Confirmation
}

// HasCause reports whether a cause is known.
func (a Attribution) HasCause() bool { return a.Cause.Title != "" }

// Symptom returns the way in which the checker fails.
func (f *Failure) Symptom() Symptom { return symptomOf(f.Answer) }

// Causes lists the known causes that may apply. Against a baseline there are none,
// and neither are there in the stepped style, which has no variance and no inheritance.
func (s *Subject) Causes() []known.Cause {
	if s.Style == backends.Stepped || s.baseline != nil {
		return nil
	}
	return known.Of(s.Checker.Tool.Name)
}

// Triggers reports whether a case with the given answer has the symptom and the trigger of a cause.
func (s *Subject) Triggers(cause known.Cause, c Case, answer checkers.Answer) bool {
	return cause.Triggers(s.asKnown(c, answer))
}

// LikelyCause is for a run without an answer that is not held against the checker, and so is worth no experiment.
func (s *Subject) LikelyCause(c Case, answer checkers.Answer) Attribution {
	if c.IsWritten() {
		return Attribution{}
	}
	return Attribution{Cause: known.Likely(s.Causes(), s.asKnown(c, answer))}
}

func (s *Subject) asKnown(c Case, answer checkers.Answer) known.Failure {
	return known.Failure{Program: c.Program, Spelling: s.SpellingOf(c), Expected: c.Verdict, Answer: answer}
}

// Explain gives each failure its attribution, and leaves it in the last form that still failed.
func (s *Subject) Explain(ctx context.Context, failures []*Failure) error {
	if err := s.Confirm(ctx, failures); err != nil {
		return err
	}
	return s.Experiment(ctx, failures)
}

// Experiment is Explain for failures that have their confirmation already.
func (s *Subject) Experiment(ctx context.Context, failures []*Failure) error {
	var open []*Failure
	var originals []known.Failure
	var confirmations []known.Confirmation
	for _, f := range failures {
		if s.isPastLimit(f) && f.Confirmation != known.Changed {
			f.Cause = known.Cause{Title: PastItsLimit}
			f.Shown = true
			continue
		}
		open = append(open, f)
		originals = append(originals, s.asKnown(f.Case, f.Answer))
		confirmations = append(confirmations, f.Confirmation)
	}
	explanations, err := known.ExplainConfirmed(s.Causes(), originals, confirmations, s.asker(ctx), s.pinned.asker(ctx))
	if err != nil {
		return err
	}
	for i, found := range explanations {
		f := open[i]
		f.Attribution = Attribution{found.Cause, found.Shown, found.Confirmation}
		f.Answer = found.Answer
		if found.Program == f.Program && found.Spelling == originals[i].Spelling {
			continue
		}
		f.Case, err = caseOf(ctx, found.Failure)
		if err != nil {
			return err
		}
	}
	return nil
}

// isPastLimit gives a tool that accepts past its limit no excuse there for a rejection, nor the other way round.
func (s *Subject) isPastLimit(f *Failure) bool {
	limit := s.LimitOf(f.Case)
	switch {
	case s.baseline != nil, !f.Verdict.Decided(), limit.Covers(f.Depth):
		return false
	case limit.Past == probe.AcceptsSilently:
		return f.Answer.Verdict == checkers.Accept
	case limit.Past == probe.RejectsSilently:
		return f.Answer.Verdict == checkers.Reject
	default:
		return true
	}
}

// asker puts the trials of an experiment to the checker.
func (s *Subject) asker(ctx context.Context) known.Ask {
	return func(trials []known.Failure) ([]checkers.Answer, error) {
		var cases []Case
		for _, trial := range trials {
			c, err := caseOf(ctx, trial)
			if err != nil {
				return nil, err
			}
			cases = append(cases, c)
		}
		outcomes, err := s.AskLast(ctx, cases)
		answers := make([]checkers.Answer, len(outcomes))
		for i, outcome := range outcomes {
			answers[i] = outcome.Trusted()
		}
		return answers, err
	}
}

func caseOf(ctx context.Context, trial known.Failure) (c Case, err error) {
	if trial.Expected == MustBeRefused {
		c = IllFormed(trial.Program)
	} else {
		c, err = Solve(ctx, trial.Program, 5*shape.MostSubgoals)
	}
	c.Spelling = trial.Spelling
	return c, err
}
