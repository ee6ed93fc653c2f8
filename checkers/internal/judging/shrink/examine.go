// Package shrink turns the failures among some cases into findings that are as small as they can be.
//
// Say that a checker wrongly accepts the ninth of twelve queries on a table of twenty classes.
//
//  1. Isolating tries a few large cuts. Here the ninth query still fails alone, with the six classes that it leads to.
//  2. The engine explains that failure. If a known cause has a finding already, that one stands for it.
//  3. Shrinking tries the programs that are one edit away, the smallest first, and goes on from the first that fails
//     in the same way. It ends at two classes, where no edit is left. Many failures shrink in step, so that one
//     process of the checker judges the candidates of them all.
//  4. The result is explained again, and run alone as a maintainer would run it. Only then is it a finding.
package shrink

import (
	"context"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
	"github.com/subtyping-machines/subc/checkers/internal/programs/reduce"
)

// A Shrinker makes findings of one checker's failures. It remembers what it has seen from one call to the next.
type Shrinker struct {
	*engine.Subject
	// all shrinks every failure, and not only one of each known cause and a few of the rest.
	all bool
	// seen holds every candidate that has been judged so far, by its text.
	seen map[string]judgement
	// confirmed holds the finding, or nil, of every program that was run alone.
	confirmed map[string]*finding.Finding
	// byCause holds a finding for each known cause.
	byCause map[string]*finding.Finding
}

// New returns a shrinker. Unless it is to shrink all failures, it shrinks one of each known cause and a few of the rest.
func New(subject *engine.Subject, all bool) *Shrinker {
	return &Shrinker{
		Subject:   subject,
		all:       all,
		seen:      map[string]judgement{},
		confirmed: map[string]*finding.Finding{},
		byCause:   map[string]*finding.Finding{},
	}
}

// Remember lets a stored finding stand for the later failures of its known cause. Of several, the least ID does.
func (s *Shrinker) Remember(stored *finding.Finding) {
	key := finding.CauseKeyOf(stored)
	if other := s.byCause[key]; stored.Explanation != "" && (other == nil || stored.ID < other.ID) {
		s.byCause[key] = stored
	}
}

// A Result is what became of a case. If it has no finding and is not Unjudged, the checker was right.
type Result struct {
	// Findings follows the order of the queries.
	Findings []*finding.Finding
	// Unjudged says that the host left some query without an answer.
	Unjudged bool
	// Rerouted says that a known refusal hid the case, and that it got an answer in another form.
	Rerouted bool
}

// A failure is a case that the checker gets wrong, on its way to a finding.
type failure struct {
	engine.Failure
	candidate reduce.Candidate
	// original is the case as it first failed, before it was cut down or rewritten.
	original engine.Case
	// origin is the place of the case that it came from, and refused says that this was refused.
	origin  int
	refused bool
	finding *finding.Finding
}

// isBatchable reports whether many candidates can share a run. A refusal names its line, and a crash or hang does not.
func (f *failure) isBatchable() bool {
	return f.Answer.Verdict.Decided() || f.Answer.Verdict == checkers.Refused
}

// key is the same for the failures that one finding can stand for.
func (f *failure) key() string {
	if f.HasCause() {
		return finding.CauseKey(f.Cause.Title, f.Confirmation)
	}
	return fmt.Sprint(f.Symptom(), f.IsIllFormed(), len(f.Earlier) > 0, f.Confirmation)
}

// standsForItsKind reports whether the failure's finding has the same cause as the failure, confirmed as well.
func (f *failure) standsForItsKind() bool {
	excused := f.HasCause() && f.Confirmation != known.Unconfirmed
	return f.finding != nil && f.finding.Explanation == f.Cause.Title && f.finding.IsExcused() == excused
}

// Examine finds what each failure among the outcomes of some cases shrinks to. It has a result for each case.
func (s *Shrinker) Examine(ctx context.Context, cases []engine.Case, outcomes [][]engine.Outcome) ([]Result, error) {
	results := make([]Result, len(cases))
	var failures []*failure
	for i, c := range cases {
		results[i].Unjudged = slices.ContainsFunc(outcomes[i], func(o engine.Outcome) bool { return o.Judgement == engine.Unjudged })
		failures = append(failures, failuresOf(c, i, outcomes[i])...)
	}
	if err := s.isolate(ctx, failures); err != nil {
		return nil, err
	}
	if err := s.explain(ctx, failures); err != nil {
		return nil, err
	}
	if err := s.assignFindings(ctx, failures); err != nil {
		return nil, err
	}
	for _, f := range failures {
		result := &results[f.origin]
		if f.finding == nil || slices.Contains(result.Findings, f.finding) {
			continue
		}
		result.Findings = append(result.Findings, f.finding)
		if f.refused && (f.Shown || f.Answer.Verdict != checkers.Refused) {
			result.Rerouted = true
		}
	}
	return results, nil
}

// failuresOf lists each wrong answer of a case. A failure that spoils a run is listed
// only once, since it is most often in the table, and so is the same for each query.
func failuresOf(c engine.Case, origin int, outcomes []engine.Outcome) (failures []*failure) {
	spoilt := map[engine.Symptom]bool{}
	for query, outcome := range outcomes {
		if !outcome.Fails() || spoilt[outcome.Symptom()] {
			continue
		}
		spoilt[outcome.Symptom()] = !outcome.Verdict.Decided()
		asked := c.UpTo(query)
		failures = append(failures, &failure{
			Failure:  engine.Failure{Case: asked, Answer: outcome.Answer},
			original: asked,
			origin:   origin,
			refused:  outcome.Verdict == checkers.Refused,
		})
	}
	return failures
}

func (s *Shrinker) explain(ctx context.Context, failures []*failure) error {
	plain := make([]*engine.Failure, len(failures))
	for i, f := range failures {
		plain[i] = &f.Failure
	}
	return s.Explain(ctx, plain)
}

// assignFindings gives each failure its finding. The smallest of a kind is shrunk, and stands for the others.
func (s *Shrinker) assignFindings(ctx context.Context, failures []*failure) error {
	open := slices.Clone(failures)
	for _, f := range open {
		f.candidate = candidateOf(f.Case)
	}
	slices.SortStableFunc(open, func(a, b *failure) int { return reduce.CompareSize(a.candidate, b.candidate) })
	// standing holds the findings that stand for the failures without a known cause.
	standing := map[string]*finding.Finding{}
	for len(open) > 0 {
		now, later := s.choose(open, standing)
		if err := s.shrinkToFindings(ctx, now); err != nil {
			return err
		}
		for _, f := range slices.Backward(now) {
			if f.standsForItsKind() {
				s.standingFor(f, standing)[f.key()] = f.finding
			}
		}
		open = later
	}
	return nil
}

// standingFor returns the map that holds the findings for a failure. Only those of known causes outlast a batch.
func (s *Shrinker) standingFor(f *failure, standing map[string]*finding.Finding) map[string]*finding.Finding {
	if f.HasCause() {
		return s.byCause
	}
	return standing
}

// choose gives a failure the finding that stands for its kind, if there is one. Of the rest, a few of each kind are to be shrunk now.
func (s *Shrinker) choose(open []*failure, standing map[string]*finding.Finding) (now, later []*failure) {
	if s.all {
		return open, nil
	}
	begun := map[string]int{}
	for _, f := range open {
		f.finding = s.standingFor(f, standing)[f.key()]
		if f.finding != nil {
			continue
		}
		begun[f.key()]++
		if begun[f.key()] > mostShrunkAtOnce(f) {
			later = append(later, f)
		} else {
			now = append(now, f)
		}
	}
	return now, later
}

// mostShrunkAtOnce bounds the failures of one kind that are shrunk together, since a broken build has thousands.
func mostShrunkAtOnce(f *failure) int {
	switch {
	case f.HasCause():
		return 1
	case f.Answer.Verdict.Decided():
		return 12
	default:
		return 3
	}
}
