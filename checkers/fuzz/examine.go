package fuzz

import (
	"context"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/programs/reduce"
)

// A fate is what became of a case. With neither a finding nor a hindrance, the checker was right.
type fate struct {
	// findings follows the order of the queries.
	findings []*Finding
	hindered bool
	// rerouted says that a known refusal hid the case, and that it got an answer in another form.
	rerouted bool
}

// examine puts cases to the checker, and finds for each failure what it shrinks to.
func (s *shrinker) examine(ctx context.Context, cases []Case) ([]fate, error) {
	answers, err := s.askPersistently(ctx, cases)
	if err != nil {
		return nil, err
	}
	return s.account(ctx, cases, answers)
}

// account is examine, once the answers are in.
func (s *shrinker) account(ctx context.Context, cases []Case, answers [][]checkers.Answer) ([]fate, error) {
	fates := make([]fate, len(cases))
	var failures []*failure
	for i, c := range cases {
		// What spoils a run is most often in the table, and so is the same for each query.
		spoilt := map[symptom]bool{}
		for query, answer := range answers[i] {
			fates[i].hindered = fates[i].hindered || answer.Verdict == checkers.Skipped
			if asked := c.upTo(query); symptomOf(asked, answer) != (symptom{}) && !spoilt[symptomOf(asked, answer)] {
				spoilt[symptomOf(asked, answer)] = !answer.Verdict.Decided()
				failures = append(failures, &failure{Case: asked, met: asked, answer: answer, origin: i, refused: answer.Verdict == checkers.Refused})
			}
		}
	}
	err := s.isolate(ctx, failures)
	if err == nil {
		err = s.explain(ctx, failures)
	}
	if err == nil {
		err = s.settle(ctx, failures)
	}
	for _, f := range failures {
		if of := &fates[f.origin]; f.finding != nil && !slices.Contains(of.findings, f.finding) {
			of.findings, of.rerouted = append(of.findings, f.finding), of.rerouted || f.refused && (f.shown || f.answer.Verdict != checkers.Refused)
		}
	}
	return fates, err
}

// mostShrunk is the number of one batch's failures of a symptom that are shrunk, if no cause is known. A broken build
// has thousands. Of those that spoil a run, a quarter as many are.
const mostShrunk = 12

// settle gives each failure its finding. The smallest of each known cause is shrunk, and stands for the others.
func (s *shrinker) settle(ctx context.Context, failures []*failure) error {
	open := slices.Clone(failures)
	for _, f := range open {
		f.candidate = candidateOf(f.Case)
	}
	slices.SortStableFunc(open, func(a, b *failure) int { return reduce.CompareSize(a.candidate, b.candidate) })
	standing := map[string]*Finding{}
	for len(open) > 0 {
		var now, later []*failure
		begun := map[string]int{}
		for _, f := range open {
			key, room := f.key(), mostShrunk
			if f.cause.Title != "" {
				room, standing[key] = 1, s.byCause[key]
			} else if !f.answer.Verdict.Decided() {
				room /= 4
			}
			if f.finding = standing[key]; f.finding != nil && !s.ShrinkAll {
				continue
			}
			if begun[key]++; begun[key] > room && !s.ShrinkAll {
				later = append(later, f)
			} else {
				now = append(now, f)
			}
		}
		if err := s.report(ctx, now); err != nil {
			return err
		}
		for _, f := range slices.Backward(now) {
			if f.finding != nil && f.finding.Explanation == f.cause.Title && f.finding.IsExcused() == f.isExcused() {
				if standing[f.key()] = f.finding; f.cause.Title != "" {
					s.byCause[f.key()] = f.finding
				}
			}
		}
		open = later
	}
	return nil
}

// report shrinks failures and confirms them. It falls back on an earlier form, if the shrunk case fails only beside others, or for another cause.
func (s *shrinker) report(ctx context.Context, failures []*failure) (err error) {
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
		if standing := s.byCause[shrunk[i].key()]; f.cause.Title == "" && standing != nil && !s.ShrinkAll {
			f.finding = standing
		} else if shrunk[i].cause.Title == f.cause.Title || f.cause.Title == "" || s.ShrinkAll {
			f.finding, err = s.confirm(ctx, shrunk[i])
		}
		for _, earlier := range []*failure{f, {Case: f.met}} {
			if f.finding == nil && err == nil {
				f.finding, err = s.confirm(ctx, earlier)
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// key is the same for the failures that one finding can stand for.
func (f *failure) key() string {
	if f.cause.Title != "" {
		return causeKey(f.cause.Title, f.confirmation)
	}
	return fmt.Sprint(f.symptom(), f.Verdict == mustBeRefused, len(f.earlier()) > 0, f.confirmation)
}

func (f *failure) isExcused() bool { return f.cause.Title != "" && f.confirmation != known.Unconfirmed }

// causeKey keeps the failures that a cause excuses apart from those for which it is unconfirmed.
func causeKey(title string, confirmation known.Confirmation) string {
	if confirmation == known.Unconfirmed {
		return title + ", unconfirmed"
	}
	return title
}

// confirm runs a case alone, as the finding will be reproduced. It returns nil if the checker is right.
func (s *shrinker) confirm(ctx context.Context, f *failure) (*Finding, error) {
	text := string(f.spelling) + f.Program.String()
	if finding, known := s.confirmed[text]; known {
		return finding, nil
	}
	outcome, err := s.reproduce(ctx, f.Case)
	if err != nil {
		return nil, err
	}
	var finding *Finding
	if symptomOf(f.Case, outcome.Answer) != (symptom{}) {
		finding, err = s.findingAlone(ctx, f, outcome)
	}
	s.confirmed[text] = finding
	return finding, err
}

// findingAlone explains a failure afresh if, in a run of its own, the checker or the pinned release does something else than in a batch.
func (s *shrinker) findingAlone(ctx context.Context, f *failure, outcome batch.Outcome) (*Finding, error) {
	confirmation, err := s.confirmationAlone(ctx, f.Case, outcome.Answer)
	if err != nil {
		return nil, err
	}
	alone := &failure{Case: f.Case, answer: outcome.Answer, confirmation: confirmation}
	if alone.symptom() == f.symptom() && confirmation == f.confirmation {
		return s.newFinding(ctx, f, outcome)
	}
	if err := s.experiment(ctx, []*failure{alone}); err != nil {
		return nil, err
	}
	alone.Case = f.Case
	return s.newFinding(ctx, alone, outcome)
}
