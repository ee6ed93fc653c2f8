package compare

import (
	"context"
	"errors"
	"fmt"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/batch"
	"github.com/subtyping-machines/subc/checkers/internal/edit"
	"github.com/subtyping-machines/subc/checkers/internal/known"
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

// likelyCause is for a run without an answer, which an experiment could take as long again to explain.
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
	failures := make([]known.Failure, len(wrong))
	for i, at := range wrong {
		failures[i] = s.asKnown(&s.suite.Cases[at], s.outcomes[at], s.earlier[at])
	}
	explanations, err := known.Explain(s.causes(), failures, func(trials []known.Failure) ([]checkers.Answer, error) { return s.try(ctx, trials) })
	for i, found := range explanations {
		c := &s.suite.Cases[wrong[i]]
		switch result := &c.Results[s.place]; {
		case found.Cause.Kind == known.Open:
			result.Status, result.Note = Inconclusive, "the specification leaves a point open on which this turns: "+found.Cause.Title
		case c.Expected == Refused:
			result.Note += mention(found)
		default:
			result.Note += mention(found) + "; subc shrink finds the smallest such case"
		}
	}
	return err
}

// try is a known.Ask, with one process for each spelling.
func (s *session) try(ctx context.Context, trials []known.Failure) ([]checkers.Answer, error) {
	answers := make([]checkers.Answer, len(trials))
	for _, spelling := range backends.Spellings() {
		var jobs []batch.Job
		last := map[int]int{}
		for i, trial := range trials {
			if trial.Spelling != spelling {
				continue
			}
			if answers[i].Verdict = checkers.Skipped; errors.Is(s.Language.Fits(trial.Program, s.style, spelling), backends.ErrUnspellable) {
				continue
			}
			for _, query := range trial.Program.Queries {
				last[i], jobs = len(jobs), append(jobs, batch.Job{Table: trial.Program, Query: query, Depth: int64(len(query.Sub)), IllFormed: trial.Expected == Refused})
			}
		}
		if err := s.inSlot(ctx, func() error {
			outcomes, err := batch.Runner{Checker: s.Checker, Spelling: spelling, Limits: s.options.Limits}.Run(ctx, jobs)
			for i, job := range last {
				if err == nil && outcomes[job].Run.Hindrance == "" {
					answers[i] = outcomes[job].Answer
				}
			}
			return err
		}); err != nil {
			return nil, err
		}
	}
	return answers, nil
}
