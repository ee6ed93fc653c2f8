package compare

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/programs/edit"
	"github.com/subtyping-machines/subc/ir"
)

// causes lists none in the stepped style, which has no variance and no inheritance.
func (s *session) causes() []known.Cause {
	if s.style == backends.Stepped {
		return nil
	}
	return known.Of(s.Checker.Tool.Name)
}

func (s *session) asKnown(c *Case, answer batch.Outcome, earlier []int) known.Failure {
	program := &ir.Program{Classes: s.suite.Program.Classes}
	for _, i := range earlier {
		program.Queries = append(program.Queries, s.suite.Program.Queries[i])
	}
	if program.Queries = append(program.Queries, answer.Query); c.Expected != Refused && answer.Verdict.Decided() {
		program = edit.Reached(program)
	}
	return known.Failure{Program: program, Spelling: s.Spelling, Expected: c.Expected, Answer: answer.Answer}
}

// likelyCause is for a run without an answer that is not held against the checker, and so is worth no experiment.
func (s *session) likelyCause(c *Case, answer batch.Outcome) string {
	return mention(known.Explanation{Cause: known.Likely(s.causes(), s.asKnown(c, answer, nil))})
}

func mention(found known.Explanation) string {
	switch {
	case found.Cause.Title == "":
		return ""
	case found.Shown:
		return fmt.Sprintf("; a known cause (%s): %s", found.Cause.Kind, found.Cause.Title)
	default:
		return fmt.Sprintf("; likely a known cause (%s): %s", found.Cause.Kind, found.Cause.Title)
	}
}

// explain adds to each wrong answer its known cause, and withdraws the blame if the specification allows that answer too.
func (s *session) explain(ctx context.Context, wrong []int) error {
	if len(wrong) == 0 {
		return nil
	}
	pin, err := known.PinOf(ctx, s.Checker, false)
	if err != nil {
		return err
	}
	confirmations, err := s.confirm(ctx, pin, wrong)
	if err != nil {
		return err
	}
	failures := make([]known.Failure, len(wrong))
	for i, at := range wrong {
		failures[i] = s.asKnown(&s.suite.Cases[at], s.outcomes[at], s.earlier[at])
	}
	explanations, err := known.ExplainConfirmed(s.causes(), failures, confirmations, s.asker(ctx, s.Checker), s.asker(ctx, pin.Checker))
	if err != nil {
		return err
	}
	for i, found := range explanations {
		s.annotate(&s.suite.Cases[wrong[i]], found, pin)
	}
	return nil
}

func (s *session) annotate(c *Case, found known.Explanation, pin known.Pin) {
	result := &c.Results[s.place]
	if found.Cause.Kind == known.Open {
		result.Status = Inconclusive
		result.Note = "the specification leaves a point open on which this turns: " + found.Cause.Title
	} else {
		result.Note += mention(found)
	}
	remark := found.Confirmation.Remark(s.Checker.Tool.Name, pin.Version)
	if remark != "" && (found.Cause.Title != "" || found.Confirmation == known.Changed) {
		result.Note += "; " + remark
	}
	if result.Status == Disagrees && c.Expected != Refused {
		result.Note += "; subc shrink finds the smallest such case"
	}
}

// confirm gives the pinned release the very programs on which the checker went wrong, each of them once.
func (s *session) confirm(ctx context.Context, pin known.Pin, wrong []int) ([]known.Confirmation, error) {
	confirmations := slices.Repeat([]known.Confirmation{pin.Otherwise}, len(wrong))
	if pin.Checker == nil {
		return confirmations, nil
	}
	runner := s.runner()
	runner.Checker = pin.Checker
	reruns := map[*backends.Program][]batch.Outcome{}
	for i, at := range wrong {
		ours := s.outcomes[at]
		if reruns[ours.Program] == nil {
			outcomes, err := s.runInSlot(ctx, runner, ours.Jobs)
			if err != nil {
				return nil, err
			}
			reruns[ours.Program] = outcomes
		}
		confirmations[i] = known.Compare(ours.Answer, trustedAnswer(reruns[ours.Program][ours.Place]))
	}
	return confirmations, nil
}

// trustedAnswer is Skipped for a run that the host has stopped.
func trustedAnswer(outcome batch.Outcome) checkers.Answer {
	if outcome.Run.Hindrance != "" {
		return checkers.Answer{Verdict: checkers.Skipped}
	}
	return outcome.Answer
}

// asker puts the trials of an experiment to a checker, with one process for each spelling.
func (s *session) asker(ctx context.Context, checker *checkers.Checker) known.Ask {
	return func(trials []known.Failure) ([]checkers.Answer, error) {
		answers := slices.Repeat([]checkers.Answer{{Verdict: checkers.Skipped}}, len(trials))
		for _, spelling := range backends.Spellings() {
			jobs, last := s.jobsOfTrials(trials, spelling)
			outcomes, err := s.runInSlot(ctx, batch.Runner{Checker: checker, Spelling: spelling, Limits: s.options.Limits}, jobs)
			if err != nil {
				return nil, err
			}
			for trial, job := range last {
				answers[trial] = trustedAnswer(outcomes[job])
			}
		}
		return answers, nil
	}
}

// jobsOfTrials returns those of the trials in one spelling, and for each such trial the place of its last job.
func (s *session) jobsOfTrials(trials []known.Failure, spelling backends.Spelling) (jobs []batch.Job, last map[int]int) {
	last = map[int]int{}
	for i, trial := range trials {
		if trial.Spelling != spelling || errors.Is(s.Language.Fits(trial.Program, s.style, spelling), backends.ErrUnspellable) {
			continue
		}
		for _, query := range trial.Program.Queries {
			last[i] = len(jobs)
			jobs = append(jobs, batch.Job{Table: trial.Program, Query: query, Depth: int64(len(query.Sub)), IllFormed: trial.Expected == Refused})
		}
	}
	return jobs, last
}
