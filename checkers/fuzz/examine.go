package fuzz

import (
	"context"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/batch"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A fate is what became of a case. With neither a finding nor a hindrance, the checker was right.
type fate struct {
	answer   checkers.Answer
	finding  *Finding
	hindered bool
}

// examine puts cases to the checker, and finds for each failure what it shrinks to.
func (s *shrinker) examine(ctx context.Context, cases []Case) ([]fate, error) {
	answers, err := s.answerAll(ctx, cases)
	if err != nil {
		return nil, err
	}
	fates, failures := make([]fate, len(cases)), map[int]*shrinking{}
	var open []int
	for i, c := range cases {
		fates[i] = fate{answer: answers[i], hindered: answers[i].Verdict == checkers.Skipped}
		if symptomOf(c, answers[i]) != (symptom{}) {
			failures[i], open = newShrinking(c, answers[i]), append(open, i)
			if !s.ShrinkAll || !answers[i].Verdict.Decided() || c.Verdict == mustBeRefused {
				failures[i].cause = s.explain(c, answers[i])
			}
		}
	}
	slices.SortStableFunc(open, func(a, b int) int { return compareSize(failures[a].candidate, failures[b].candidate) })
	// The smallest failure of each known cause is shrunk, and stands for the others.
	for len(open) > 0 {
		var now, later []int
		begun := map[string]bool{}
		for _, i := range open {
			switch key := failures[i].key(); {
			case s.byCause[key] != nil:
				fates[i].finding = s.byCause[key]
			case key != "" && begun[key]:
				later = append(later, i)
			default:
				begun[key], now = true, append(now, i)
			}
		}
		var shrinkable []*shrinking
		for _, i := range now {
			if cases[i].Verdict != mustBeRefused {
				shrinkable = append(shrinkable, failures[i])
			}
		}
		if err := s.shrink(ctx, shrinkable); err != nil {
			return nil, err
		}
		for _, i := range now {
			if fates[i].finding, err = s.confirmEither(ctx, failures[i], cases[i]); err != nil {
				return nil, err
			}
			if key := failures[i].key(); key != "" && fates[i].finding != nil && fates[i].finding.Explanation == failures[i].cause {
				s.byCause[key] = fates[i].finding
			}
		}
		open = later
	}
	return fates, nil
}

// key is the same for the failures that one finding can stand for, and else empty.
func (s *shrinking) key() string {
	if s.cause == "" && s.Verdict != mustBeRefused {
		return ""
	}
	return causeKey(s.symptom.verdict, s.Verdict, s.cause)
}

// causeKey does not tell apart the right answers that a refusal or a crash hides.
func causeKey(actual checkers.Verdict, expected solve.Verdict, cause string) string {
	return fmt.Sprint(actual, expected == mustBeRefused, cause)
}

// answerAll keeps ill-formed tables apart, and suspects too, since a small batch is cheaper to pick a culprit out of.
func (s *subject) answerAll(ctx context.Context, cases []Case) ([]checkers.Answer, error) {
	var ordinary, suspects, illFormed []int
	for i, c := range cases {
		switch {
		case c.Verdict == mustBeRefused:
			illFormed = append(illFormed, i)
		case s.suspect(c):
			suspects = append(suspects, i)
		default:
			ordinary = append(ordinary, i)
		}
	}
	answers := make([]checkers.Answer, len(cases))
	for _, group := range [][]int{ordinary, suspects, illFormed} {
		jobs := make([]batch.Job, len(group))
		for j, i := range group {
			jobs[j] = cases[i].job()
		}
		outcomes, err := s.run(ctx, jobs)
		if err != nil {
			return nil, err
		}
		for j, i := range group {
			answers[i] = outcomes[j].Answer
		}
	}
	return answers, nil
}

// confirmEither falls back on the original, if the shrunk case fails only beside others.
func (s *shrinker) confirmEither(ctx context.Context, shrunk *shrinking, original Case) (*Finding, error) {
	if original.Verdict == mustBeRefused {
		return s.confirm(ctx, original)
	}
	finding, err := s.confirm(ctx, Case{shrunk.program, shrunk.Result})
	if finding != nil || err != nil {
		return finding, err
	}
	return s.confirm(ctx, original)
}

// confirm runs a case alone, as the finding will be reproduced. It returns nil if the checker is right.
func (s *shrinker) confirm(ctx context.Context, c Case) (*Finding, error) {
	text := c.Program.String()
	if finding, known := s.confirmed[text]; known {
		return finding, nil
	}
	outcomes, err := s.run(ctx, []batch.Job{c.job()})
	if err != nil {
		return nil, err
	}
	var finding *Finding
	if symptomOf(c, outcomes[0].Answer) != (symptom{}) {
		finding, err = s.newFinding(ctx, c, outcomes[0])
	}
	s.confirmed[text] = finding
	return finding, err
}
