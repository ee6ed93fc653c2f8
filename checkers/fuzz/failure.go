package fuzz

import (
	"cmp"
	"context"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/programs/reduce"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/checkers/probe"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A symptom is the way in which a checker fails on a case. The zero value is no failure.
type symptom struct {
	verdict checkers.Verdict
	// detail is the part of the tool's complaint that does not depend on names and lines.
	detail string
}

func symptomOf(c Case, answer checkers.Answer) symptom {
	switch {
	case known.IsRight(c.Verdict, answer.Verdict), answer.Verdict == checkers.Skipped:
		return symptom{}
	// A checker may refuse what grows for ever.
	case c.Verdict == solve.Unknown && answer.Verdict == checkers.Refused:
		return symptom{}
	default:
		return symptom{answer.Verdict, known.Complaint(answer)}
	}
}

// A failure is a case that the checker gets wrong, on its way to a finding.
type failure struct {
	Case
	candidate reduce.Candidate
	answer    checkers.Answer
	// met is the case as it first failed, before it was cut down or rewritten.
	met Case
	// origin is the place of the case that it came from, and refused says that this was refused.
	origin  int
	refused bool
	// cause is the zero one if none is known. Unless it is shown, it is only likely.
	cause known.Cause
	shown bool
	// confirmation is what the pinned release says about it.
	confirmation known.Confirmation
	finding      *Finding
}

func (f *failure) symptom() symptom { return symptomOf(f.Case, f.answer) }

// batchable reports whether many candidates can share a run. A refusal names its line, and a crash or hang does not.
func (f *failure) batchable() bool {
	return f.answer.Verdict.Decided() || f.answer.Verdict == checkers.Refused
}

// pastItsLimit is the cause of every failure that only IgnoreLimit lets through.
const pastItsLimit = "the depth limit"

func (s *subject) asKnown(c Case, answer checkers.Answer) known.Failure {
	return known.Failure{Program: c.Program, Spelling: cmp.Or(c.spelling, s.Spelling), Expected: c.Verdict, Answer: answer}
}

// causes lists none against a baseline, or in the stepped style, which has no variance and no inheritance.
func (s *subject) causes() []known.Cause {
	if s.Style == backends.Stepped || s.baseline != nil {
		return nil
	}
	return known.Of(s.checker.Tool.Name)
}

// isPastLimit gives a tool that accepts past its limit no excuse there for a rejection, nor the other way round.
func (s *subject) isPastLimit(f *failure) bool {
	limit := s.limitOf(f.Case)
	against := limit.Past == probe.AcceptsSilently && f.answer.Verdict != checkers.Accept || limit.Past == probe.RejectsSilently && f.answer.Verdict != checkers.Reject
	return s.baseline == nil && f.Verdict.Decided() && !limit.Covers(f.Depth) && !against
}

// explain finds each failure's cause, and leaves it in the last form that still failed.
func (s *subject) explain(ctx context.Context, failures []*failure) error {
	if err := s.askPinned(ctx, failures); err != nil {
		return err
	}
	return s.experiment(ctx, failures)
}

// experiment is explain, once each failure has its confirmation.
func (s *subject) experiment(ctx context.Context, failures []*failure) error {
	var open []*failure
	var asked []known.Failure
	var confirmations []known.Confirmation
	for _, f := range failures {
		if s.isPastLimit(f) && f.confirmation != known.Changed {
			f.cause, f.shown = known.Cause{Title: pastItsLimit}, true
			continue
		}
		open = append(open, f)
		asked = append(asked, s.asKnown(f.Case, f.answer))
		confirmations = append(confirmations, f.confirmation)
	}
	explanations, err := known.ExplainConfirmed(s.causes(), asked, confirmations, s.asker(ctx), s.pinned.asker(ctx))
	if err != nil {
		return err
	}
	for i, found := range explanations {
		f := open[i]
		f.cause, f.shown, f.confirmation = found.Cause, found.Shown, found.Confirmation
		f.answer = found.Answer
		if found.Program == f.Program && found.Spelling == asked[i].Spelling {
			continue
		}
		if f.Case, err = caseOf(ctx, found.Failure); err != nil {
			return err
		}
	}
	return nil
}

// asker puts the trials of an experiment to the checker.
func (s *subject) asker(ctx context.Context) known.Ask {
	return func(trials []known.Failure) ([]checkers.Answer, error) {
		cases := make([]Case, len(trials))
		for i, trial := range trials {
			var err error
			if cases[i], err = caseOf(ctx, trial); err != nil {
				return nil, err
			}
		}
		return s.answerLast(ctx, cases)
	}
}

func caseOf(ctx context.Context, trial known.Failure) (c Case, err error) {
	if c = illFormed(trial.Program); trial.Expected != mustBeRefused {
		c, err = solved(ctx, trial.Program, 5*shape.MostSubgoals)
	}
	c.spelling = trial.Spelling
	return c, err
}
