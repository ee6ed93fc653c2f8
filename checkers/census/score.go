package census

import (
	"cmp"
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
)

// report scores the sheets. It starts no process.
func (r *run) report(ctx context.Context, rounds []*round) (*Report, error) {
	report := &Report{Families: []Family{}}
	if r.Baseline != nil {
		report.Baseline = r.Baseline.Name
	}
	for _, one := range rounds {
		family, err := one.scoreAll(ctx)
		if err != nil {
			return nil, err
		}
		report.Families = append(report.Families, family)
	}
	return report, nil
}

func (r *round) scoreAll(ctx context.Context) (Family, error) {
	family := Family{Name: r.listing.Name, About: r.listing.About, Pairs: r.listing.Len(), Open: r.listing.Open}
	for _, e := range r.entries {
		score, err := r.score(ctx, e)
		if err != nil {
			return Family{}, err
		}
		family.Checkers = append(family.Checkers, score)
	}
	if r.baseline == nil {
		return family, nil
	}
	score, err := r.baseline.count(ctx, nil)
	score.Least = len(r.baseline.least())
	family.Baseline = &score
	return family, err
}

func (r *round) score(ctx context.Context, e *entry) (Score, error) {
	if r.baseline != nil {
		return r.scoreAgainstBaseline(ctx, e)
	}
	score, err := e.count(ctx, e.pinned)
	if err != nil {
		return Score{}, err
	}
	score.LeastPairs, err = r.failures(ctx, e, e.least())
	score.Least = len(score.LeastPairs)
	return score, err
}

func (r *round) scoreAgainstBaseline(ctx context.Context, e *entry) (Score, error) {
	score, err := e.count(ctx, r.baseline.sheet)
	if err != nil {
		return Score{}, err
	}
	score.Least = len(e.least())
	var worse, better []int
	score.Worse, worse = e.sheet.worseThan(r.baseline.sheet)
	score.Better, better = r.baseline.sheet.worseThan(e.sheet)
	score.LeastWorse, err = r.failures(ctx, e, worse)
	if err != nil {
		return Score{}, err
	}
	score.LeastBetter, err = r.failures(ctx, r.baseline, better)
	return score, err
}

// count holds refusals against a standard, if there is one.
func (e *entry) count(ctx context.Context, standard *sheet) (Score, error) {
	version, err := e.checker.Version(ctx)
	score := Score{Checker: e.checker.Name, Version: version}
	for number, answer := range e.sheet.answers {
		switch answer.Verdict {
		case unanswered:
			score.Unanswered++
			score.Note = cmp.Or(score.Note, answer.Note)
		case checkers.Skipped, checkers.Missing:
			score.Skipped++
		case checkers.Refused:
			score.Refused++
			score.Note = cmp.Or(score.Note, answer.Note)
			if standard != nil && standard.isRight(number) {
				score.NewlyRefused++
			}
		case checkers.Accept, checkers.Reject, checkers.Crash, checkers.Overflow, checkers.Timeout:
			score.countAsked(answer.Verdict, e.sheet.isRight(number))
		}
	}
	return score, err
}

func (s *Score) countAsked(verdict checkers.Verdict, isRight bool) {
	s.Asked++
	switch {
	case isRight:
	case verdict == checkers.Accept:
		s.WronglyAccepted++
	case verdict == checkers.Reject:
		s.WronglyRejected++
	default:
		s.BrokeDown++
	}
}

func (r *round) failures(ctx context.Context, e *entry, numbers []int) ([]Failure, error) {
	cases, err := r.listing.Cases(numbers)
	if err != nil {
		return nil, err
	}
	failures := make([]Failure, len(numbers))
	for i, number := range numbers {
		failures[i] = Failure{entry: e, asked: cases[i]}
		if err := r.describe(ctx, &failures[i], number); err != nil {
			return nil, err
		}
		if r.baseline == nil {
			failures[i].attribute(number)
		}
	}
	return failures, nil
}

// describe fills in what the pair asks, what is right, and what each checker said.
func (r *round) describe(ctx context.Context, f *Failure, number int) error {
	program, err := r.subjectOf(f.entry.checker).Emit(f.asked)
	if err != nil {
		return err
	}
	f.Source, f.Target = r.listing.Types(number)
	f.Expected = f.asked.Verdict
	f.Actual = f.entry.sheet.answers[number].Verdict
	f.Program = program.Source
	f.Language = f.entry.checker.Tool.Language
	grounds, err := finding.GroundsOf(ctx, f.asked, f.Language, program)
	if err != nil {
		return err
	}
	f.Reason = grounds.Reason
	f.Rule = grounds.Rule
	f.RuleURL = grounds.RuleURL
	f.Counterexample = grounds.Counterexample
	f.Answers, err = r.answersTo(ctx, number)
	return err
}

func (f *Failure) attribute(number int) {
	f.blame = f.entry.attribute(number)
	f.Cause = f.blame.Cause.Title
	f.Kind = string(f.blame.Cause.Kind)
	f.Confirmation = string(f.blame.Confirmation)
	if f.blame.HasCause() || f.blame.Confirmation == known.Changed {
		f.Remark = f.blame.Confirmation.Remark(f.entry.checker.Tool.Name, f.entry.pin.Version)
	}
}

// answersTo leaves out the checkers that were not asked.
func (r *round) answersTo(ctx context.Context, number int) (answers []Answer, err error) {
	entries := r.entries
	if r.baseline != nil {
		entries = append(slices.Clone(entries), r.baseline)
	}
	for _, e := range entries {
		version, err := e.checker.Version(ctx)
		if err != nil {
			return nil, err
		}
		if verdict := e.sheet.answers[number].Verdict; verdict != unanswered && verdict != checkers.Skipped {
			answers = append(answers, Answer{e.checker.Name, version, verdict})
		}
	}
	return answers, nil
}
