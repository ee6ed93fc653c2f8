package fuzz

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/checkers/internal/programs/reduce"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A shrinking is a failure on its way to a smaller one with the same symptom.
type shrinking struct {
	*failure
	// barred lists the known causes whose trigger it lacks. Taking one on could turn a new fault into an old one.
	barred []known.Cause
	// untried holds the smaller programs that are left, smallest first, and vetted the first few as cases. It is nil until they are listed.
	untried []reduce.Candidate
	vetted  []smaller
	// rounds counts them all, and stuck those since the last step.
	rounds, stuck int
	// spent is the cost of the processes so far, where each candidate needs its own.
	spent int
}

type smaller struct {
	Case
	candidate reduce.Candidate
}

func (s smaller) text() string { return s.candidate.Text + string(s.spelling) }

func candidateOf(c Case) reduce.Candidate {
	if c.Verdict == mustBeRefused {
		return reduce.Verbatim(c.Program)
	}
	return reduce.Canonical(c.Program)
}

// A judgement is the checker's answer to a candidate, and what the pinned release says about that.
type judgement struct {
	answer       checkers.Answer
	confirmation known.Confirmation
}

// A shrinker shrinks many cases in step, so that one process judges the candidates of them all.
type shrinker struct {
	*subject
	// seen holds every program judged so far, by its text.
	seen map[string]judgement
	// confirmed holds the finding, or nil, of every program that was run alone.
	confirmed map[string]*Finding
	// byCause holds a finding for each known cause.
	byCause map[string]*Finding
}

const (
	candidatesPerRound = 100
	largestBatch       = 1000
	// roundsForKnown is few, since a known cause has its minimal program already.
	roundsForKnown = 2
	// allowance and costOfHang count processes that end by themselves.
	allowance, costOfHang = 300, 60
)

func (s *shrinker) shrink(ctx context.Context, failures []*failure) error {
	var active []*shrinking
	for _, f := range failures {
		if f.Verdict == mustBeRefused {
			continue
		}
		active = append(active, &shrinking{failure: f, barred: slices.DeleteFunc(s.causes(), func(cause known.Cause) bool {
			return f.cause.Title == pastItsLimit || f.cause.Title != "" && !s.ShrinkAll || cause.Triggers(s.asKnown(f.Case, f.answer))
		})})
	}
	for len(active) > 0 {
		var wanted []smaller
		asked := map[string]bool{}
		// Each case tries only its smallest candidates, and more of them the longer it is stuck.
		share := max(candidatesPerRound/len(active), 24)
		for i, current := range active {
			if err := s.advance(ctx, current); err != nil {
				return err
			}
			if current.rounds++; len(current.vetted) == 0 || current.rounds > roundsForKnown && s.isRoutine(current) {
				active[i] = nil
				continue
			}
			if err := s.vet(ctx, current, share<<min(current.stuck, 4)); err != nil {
				return err
			}
			for _, next := range current.vetted {
				if _, known := s.seen[next.text()]; !known && !asked[next.text()] {
					asked[next.text()], wanted = true, append(wanted, next)
				}
			}
			current.stuck++
		}
		active = slices.DeleteFunc(active, func(current *shrinking) bool { return current == nil })
		if err := s.judge(ctx, wanted); err != nil {
			return err
		}
	}
	return nil
}

// isRoutine reports whether a failure has a known cause that nobody has asked to see at its smallest.
func (s *shrinker) isRoutine(current *shrinking) bool {
	return current.cause.Title != "" && current.cause.Title != pastItsLimit && !s.ShrinkAll
}

// advance takes every step that needs no batch, and stops at the first candidate that does.
func (s *shrinker) advance(ctx context.Context, current *shrinking) error {
	for {
		if err := s.vet(ctx, current, 1); err != nil || len(current.vetted) == 0 {
			return err
		}
		next := current.vetted[0]
		if _, known := s.seen[next.text()]; !known && current.batchable() {
			return nil
		} else if !known {
			// A crash or a hang spoils a batch, so these go one at a time, on an allowance.
			if current.spent >= allowance || s.isRoutine(current) {
				current.vetted = nil
				return nil
			}
			if err := s.judge(ctx, []smaller{next}); err != nil {
				return err
			}
			if current.spent += 1 + int(s.checker.Tool.StartUp.Seconds()); s.seen[next.text()].answer.Verdict == checkers.Timeout {
				current.spent += costOfHang
			}
		}
		current.vetted = current.vetted[1:]
		if judged := s.seen[next.text()]; current.isLike(next.Case, judged) {
			current.Case, current.candidate, current.answer = next.Case, next.candidate, judged.answer
			current.untried, current.vetted, current.stuck = nil, nil, 0
		}
	}
}

// isLike reports whether a smaller case fails as this one does. A build's own fault never shrinks into one that the pinned release has too.
func (f *failure) isLike(next Case, judged judgement) bool {
	if f.confirmation == known.Changed && judged.confirmation != known.Changed {
		return false
	}
	return symptomOf(next, judged.answer) == f.symptom()
}

// vet looks through the smaller programs until so many of them could show the same failure, or none is left.
func (s *shrinker) vet(ctx context.Context, current *shrinking, wanted int) (err error) {
	if current.untried == nil {
		current.untried, err = reduce.Smaller(ctx, current.Program, current.Deductions, current.candidate)
	}
	for ; len(current.untried) > 0 && len(current.vetted) < wanted && err == nil; current.untried = current.untried[1:] {
		var next Case
		if program := current.untried[0].Program; program.Validate() == nil {
			next, err = solved(ctx, program, current.budget())
			if next.spelling = current.spelling; err == nil && s.couldShow(ctx, current, next) {
				current.vetted = append(current.vetted, smaller{next, current.untried[0]})
			}
		}
	}
	return err
}

// couldShow asks that a case has answers, lies on the same side of the depth limit, and has the same triggers.
func (s *shrinker) couldShow(ctx context.Context, current *shrinking, next Case) bool {
	switch {
	case slices.ContainsFunc(next.earlier(), func(r solve.Result) bool { return !r.Verdict.Decided() }):
		return false
	case !next.Verdict.Decided() && (current.Verdict.Decided() || !next.grows()), next.Verdict == solve.Verdict(current.answer.Verdict):
		return false
	case s.baseline == nil && next.Verdict.Decided() && s.limitOf(next).Covers(next.Depth) != s.limitOf(current.Case).Covers(current.Depth):
		return false
	case !s.canSpell(next), s.fits(next) != nil && s.fits(current.Case) == nil:
		return false
	case !shape.HasExactProtocolVariance(ctx, next.Program) && shape.HasExactProtocolVariance(ctx, current.Program), shape.HasBranchingAlias(next.Program) && !shape.HasBranchingAlias(current.Program):
		return false
	case current.cause.Rewrite != nil && !current.cause.Triggers(s.asKnown(next, current.answer)):
		return false
	default:
		return !slices.ContainsFunc(current.barred, func(cause known.Cause) bool { return cause.Triggers(s.asKnown(next, current.answer)) })
	}
}

func (s *shrinker) judge(ctx context.Context, cases []smaller) error {
	for part := range slices.Chunk(cases, largestBatch) {
		plain := make([]Case, len(part))
		for i, c := range part {
			plain[i] = c.Case
		}
		answers, err := s.answerLast(ctx, plain)
		if err != nil {
			return err
		}
		confirmations, err := s.confirmations(ctx, plain, answers)
		if err != nil {
			return err
		}
		for i, c := range part {
			s.seen[c.text()] = judgement{answers[i], confirmations[i]}
		}
	}
	return nil
}
