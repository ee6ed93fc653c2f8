package fuzz

import (
	"cmp"
	"context"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A sort holds the cases that share a process.
type sort struct {
	spelling backends.Spelling
	// Only a program of chains has its long types cut. An ill-formed table, or a query without an end, would spoil the batch of the others.
	chains, illFormed, endless bool
}

// mostQueries bounds those of a process, since pyright takes more than linear time in a file's length.
const mostQueries = 3000

// isFull knows that the structural spelling has so many more classes that pyright would refuse the file.
func (key sort) isFull(jobs []batch.Job) bool {
	return len(jobs) >= mostQueries || key.spelling == backends.Structural && len(jobs) >= mostQueries/6
}

// ask returns the checker's own answer to each query of each case.
func (s *subject) ask(ctx context.Context, cases []Case) ([][]checkers.Answer, error) {
	var sorts []sort
	places, answers := map[sort][]int{}, make([][]checkers.Answer, len(cases))
	for i, c := range cases {
		key := sort{cmp.Or(c.spelling, s.Spelling), c.Program.Chains(), c.Verdict == mustBeRefused, c.Verdict == solve.Unknown}
		if answers[i] = slices.Repeat([]checkers.Answer{{Verdict: checkers.Skipped}}, len(c.Program.Queries)); !s.canSpell(c) {
			continue
		}
		if places[key] = append(places[key], i); len(places[key]) == 1 {
			sorts = append(sorts, key)
		}
	}
	for _, key := range sorts {
		var jobs []batch.Job
		var outcomes []batch.Outcome
		for count, i := range places[key] {
			if jobs = append(jobs, cases[i].jobs()...); !key.isFull(jobs) && count+1 < len(places[key]) {
				continue
			}
			answered, err := s.run(ctx, key.spelling, jobs)
			if outcomes, jobs = append(outcomes, answered...), nil; err != nil {
				return nil, err
			}
		}
		for _, i := range places[key] {
			for query := range answers[i] {
				answers[i][query], outcomes = outcomes[0].Answer, outcomes[1:]
			}
		}
	}
	return answers, nil
}

// askPersistently is ask, but that the refused tables of trees get a batch of their own. pyright refuses some only in a long file, and their queries would go unjudged.
func (s *subject) askPersistently(ctx context.Context, cases []Case) ([][]checkers.Answer, error) {
	answers, err := s.ask(ctx, cases)
	if err != nil {
		return nil, err
	}
	var refused []Case
	var theirs [][]checkers.Answer
	for i, c := range cases {
		if c.Verdict != mustBeRefused && !c.Program.Chains() && answers[i][0].Verdict == checkers.Refused {
			refused, theirs = append(refused, c), append(theirs, answers[i])
		}
	}
	again, err := s.ask(ctx, refused)
	for i := range again {
		copy(theirs[i], again[i])
	}
	return answers, err
}

// answerEach is ask, but that a failure which the baseline shares is none.
func (s *subject) answerEach(ctx context.Context, cases []Case) ([][]checkers.Answer, error) {
	answers, err := s.ask(ctx, cases)
	if err != nil || s.baseline == nil {
		return answers, err
	}
	var failing []Case
	var theirs [][]checkers.Answer
	for i, c := range cases {
		if slices.ContainsFunc(c.symptoms(answers[i]), func(s symptom) bool { return s != symptom{} }) {
			failing, theirs = append(failing, c), append(theirs, answers[i])
		}
	}
	baseline, err := s.baseline.ask(ctx, failing)
	for i := range baseline {
		copy(theirs[i], excused(failing[i], theirs[i], baseline[i]))
	}
	return answers, err
}

// excused puts the right answer in place of each on which the baseline is not right.
func excused(c Case, answers, baseline []checkers.Answer) []checkers.Answer {
	answers = slices.Clone(answers)
	for query, shared := range c.symptoms(baseline) {
		if baseline[query].Verdict == checkers.Skipped {
			answers[query] = baseline[query]
		} else if shared != (symptom{}) {
			answers[query] = rightAnswer(c.results()[query].Verdict)
		}
	}
	return answers
}

func rightAnswer(expected solve.Verdict) checkers.Answer {
	if expected == solve.Unknown {
		return checkers.Answer{Verdict: checkers.Reject}
	}
	return checkers.Answer{Verdict: checkers.Verdict(expected)}
}

// answerLast is answerEach for the last query of each case.
func (s *subject) answerLast(ctx context.Context, cases []Case) ([]checkers.Answer, error) {
	each, err := s.answerEach(ctx, cases)
	last := make([]checkers.Answer, len(each))
	for i, answers := range each {
		last[i] = answers[len(answers)-1]
	}
	return last, err
}

// once puts one case to a process of its own, whatever becomes of it, and returns the outcome of its last query.
func (s *subject) once(ctx context.Context, c Case) (batch.Outcome, error) {
	runner := s.runner(cmp.Or(c.spelling, s.Spelling))
	runner.Patience = s.ample
	outcomes, err := runner.Once(ctx, c.jobs())
	if err != nil {
		return batch.Outcome{}, err
	}
	return s.unhindered(outcomes)[len(outcomes)-1], nil
}

// reproduce is once, but that a failure which the baseline shares is none.
func (s *subject) reproduce(ctx context.Context, c Case) (batch.Outcome, error) {
	ours, err := s.once(ctx, c)
	if err != nil || s.baseline == nil {
		return ours, err
	}
	theirs, err := s.baseline.once(ctx, c)
	ours.Answer = excused(c.alone(), []checkers.Answer{ours.Answer}, []checkers.Answer{theirs.Answer})[0]
	return ours, err
}

func (s *subject) run(ctx context.Context, spelling backends.Spelling, jobs []batch.Job) ([]batch.Outcome, error) {
	outcomes, err := s.runner(spelling).Run(ctx, jobs)
	return s.unhindered(outcomes), err
}

// unhindered holds nothing against a checker that the host has stopped.
func (s *subject) unhindered(outcomes []batch.Outcome) []batch.Outcome {
	for i, outcome := range outcomes {
		if outcome.Run.Hindrance != "" {
			outcomes[i].Verdict, s.hindrance = checkers.Skipped, outcome.Run.Hindrance
		}
	}
	return outcomes
}

func (s *subject) runner(spelling backends.Spelling) batch.Runner {
	return batch.Runner{Checker: s.checker, Style: s.Style, Spelling: spelling, Limits: s.Limits, Patience: s.patience, Observe: s.observe}
}
