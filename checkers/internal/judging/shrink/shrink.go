package shrink

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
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
	// untried holds the smaller programs that are left, the smallest first. It is nil until they are listed.
	untried []reduce.Candidate
	// vetted holds the first few of them that could show the failure, as cases.
	vetted []smaller
	// rounds counts them all, and stuck those since the last step.
	rounds, stuck int
	// spent is the cost of the processes so far, where each candidate needs its own.
	spent int
}

// A smaller is a candidate with its right answer.
type smaller struct {
	engine.Case
	candidate reduce.Candidate
}

func (s smaller) text() string { return s.candidate.Text + string(s.Spelling) }

func candidateOf(c engine.Case) reduce.Candidate {
	if c.IsIllFormed() {
		return reduce.Verbatim(c.Program)
	}
	return reduce.Canonical(c.Program)
}

// A judgement is the checker's answer to a candidate, how it fails if it does, and what the pinned release says to that.
type judgement struct {
	answer       checkers.Answer
	symptom      engine.Symptom
	confirmation known.Confirmation
}

const (
	// The failures that shrink together share candidatesPerRound, but each may try leastShare.
	candidatesPerRound, leastShare = 100, 24
	mostCandidatesAtOnce           = 1000
	// roundsForKnown is few, since a known cause has its minimal program already.
	roundsForKnown = 2
	// allowance and costOfHang count processes that end by themselves.
	allowance, costOfHang = 300, 60
)

// shrink makes each failure as small as it can, in rounds of one batch each.
func (s *Shrinker) shrink(ctx context.Context, failures []*failure) error {
	var active []*shrinking
	for _, f := range failures {
		if !f.IsIllFormed() {
			active = append(active, &shrinking{failure: f, barred: s.barredFor(f)})
		}
	}
	for len(active) > 0 {
		share := max(candidatesPerRound/len(active), leastShare)
		var unfinished []*shrinking
		for _, current := range active {
			goesOn, err := s.prepareRound(ctx, current, share)
			if err != nil {
				return err
			}
			if goesOn {
				unfinished = append(unfinished, current)
			}
		}
		active = unfinished
		if err := s.judge(ctx, s.unseen(active)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Shrinker) barredFor(f *failure) []known.Cause {
	if f.Cause.Title == engine.PastItsLimit || f.HasCause() && !s.all {
		return nil
	}
	return slices.DeleteFunc(s.Causes(), func(cause known.Cause) bool { return s.Triggers(cause, f.Case, f.Answer) })
}

// prepareRound takes the steps that the last round has shown, and vets the candidates for the next. It returns false at the end.
func (s *Shrinker) prepareRound(ctx context.Context, current *shrinking, share int) (bool, error) {
	if err := s.advance(ctx, current); err != nil {
		return false, err
	}
	current.rounds++
	if len(current.vetted) == 0 || current.rounds > roundsForKnown && s.isRoutine(current) {
		return false, nil
	}
	// Each failure tries only its smallest candidates, and more of them the longer it is stuck.
	wanted := share << min(current.stuck, 4)
	current.stuck++
	return true, s.vet(ctx, current, wanted)
}

// unseen lists the vetted candidates that have no judgement yet, each of them once.
func (s *Shrinker) unseen(active []*shrinking) (wanted []smaller) {
	listed := map[string]bool{}
	for _, current := range active {
		for _, next := range current.vetted {
			if _, seen := s.seen[next.text()]; !seen && !listed[next.text()] {
				listed[next.text()] = true
				wanted = append(wanted, next)
			}
		}
	}
	return wanted
}

// isRoutine reports whether a failure has a known cause that nobody has asked to see at its smallest.
func (s *Shrinker) isRoutine(current *shrinking) bool {
	return current.HasCause() && current.Cause.Title != engine.PastItsLimit && !s.all
}

// advance takes every step that needs no batch, and stops at the first candidate that does.
func (s *Shrinker) advance(ctx context.Context, current *shrinking) error {
	for {
		if err := s.vet(ctx, current, 1); err != nil || len(current.vetted) == 0 {
			return err
		}
		next := current.vetted[0]
		if _, seen := s.seen[next.text()]; !seen {
			if current.isBatchable() {
				return nil
			}
			if current.spent >= allowance || s.isRoutine(current) {
				current.vetted = nil
				return nil
			}
			if err := s.judgeSingly(ctx, current, next); err != nil {
				return err
			}
		}
		current.vetted = current.vetted[1:]
		if judged := s.seen[next.text()]; current.failsLike(judged) {
			current.stepTo(next, judged.answer)
		}
	}
}

// judgeSingly is for a crash or a hang, which would spoil a batch. It charges the run to the failure's allowance.
func (s *Shrinker) judgeSingly(ctx context.Context, current *shrinking, next smaller) error {
	if err := s.judge(ctx, []smaller{next}); err != nil {
		return err
	}
	current.spent += 1 + int(s.Checker.Tool.StartUp.Seconds())
	if s.seen[next.text()].answer.Verdict == checkers.Timeout {
		current.spent += costOfHang
	}
	return nil
}

// failsLike compares symptoms. A build's own fault never shrinks into one that the pinned release has too.
func (f *failure) failsLike(judged judgement) bool {
	if f.Confirmation == known.Changed && judged.confirmation != known.Changed {
		return false
	}
	return judged.symptom == f.Symptom()
}

func (current *shrinking) stepTo(next smaller, answer checkers.Answer) {
	current.Case = next.Case
	current.candidate = next.candidate
	current.Answer = answer
	current.untried = nil
	current.vetted = nil
	current.stuck = 0
}

// vet looks through the smaller programs until so many of them could show the same failure, or none is left.
func (s *Shrinker) vet(ctx context.Context, current *shrinking, wanted int) (err error) {
	if current.untried == nil {
		current.untried, err = reduce.Smaller(ctx, current.Program, current.Deductions, current.candidate)
		if err != nil {
			return err
		}
	}
	for len(current.untried) > 0 && len(current.vetted) < wanted {
		candidate := current.untried[0]
		current.untried = current.untried[1:]
		if candidate.Program.Validate() != nil {
			continue
		}
		next, err := engine.Solve(ctx, candidate.Program, budget(current.Case))
		if err != nil {
			return err
		}
		next.Spelling = current.Spelling
		if s.couldShow(ctx, current, next) {
			current.vetted = append(current.vetted, smaller{next, candidate})
		}
	}
	return nil
}

// budget is enough deductions for any smaller case that is worth a try.
func budget(c engine.Case) (deductions int64) {
	if !shape.IsPlain(c.Program) {
		deductions = shape.MostSubgoals / 4
	}
	for _, result := range c.Results() {
		if result.Verdict.Decided() {
			deductions = max(deductions, 2*result.Deductions+100)
		}
	}
	return deductions
}

// couldShow reports whether a smaller case could fail in the same way, and for the same reason.
func (s *Shrinker) couldShow(ctx context.Context, current *shrinking, next engine.Case) bool {
	isCovered := func(c engine.Case) bool { return s.LimitOf(c).Covers(c.Depth) }
	isTriggered := func(cause known.Cause) bool { return s.Triggers(cause, next, current.Answer) }
	switch {
	case slices.ContainsFunc(next.Earlier, func(r solve.Result) bool { return !r.Verdict.Decided() }):
		return false
	case !next.Verdict.Decided() && (current.Verdict.Decided() || !next.Grows()):
		return false
	case next.Verdict == solve.Verdict(current.Answer.Verdict):
		// The same answer would be right.
		return false
	case !s.HasBaseline() && next.Verdict.Decided() && isCovered(next) != isCovered(current.Case):
		return false
	case !s.CanSpell(next), s.Fits(next) != nil && s.Fits(current.Case) == nil:
		return false
	case !shape.HasExactProtocolVariance(ctx, next.Program) && shape.HasExactProtocolVariance(ctx, current.Program):
		return false
	case shape.HasBranchingRecursion(next.Program) && !shape.HasBranchingRecursion(current.Program):
		return false
	case current.Cause.Rewrite != nil && !isTriggered(current.Cause):
		return false
	default:
		return !slices.ContainsFunc(current.barred, isTriggered)
	}
}

// judge puts candidates to the checker, and those that fail to the pinned release, and notes what they say.
func (s *Shrinker) judge(ctx context.Context, candidates []smaller) error {
	for part := range slices.Chunk(candidates, mostCandidatesAtOnce) {
		cases := make([]engine.Case, len(part))
		for i, c := range part {
			cases[i] = c.Case
		}
		outcomes, err := s.AskLast(ctx, cases)
		if err != nil {
			return err
		}
		// Each candidate has an entry, but only those that fail are confirmed.
		entries := make([]engine.Failure, len(part))
		var failures []*engine.Failure
		for i, outcome := range outcomes {
			entries[i] = engine.Failure{Case: cases[i], Answer: outcome.Trusted()}
			if outcome.Fails() {
				failures = append(failures, &entries[i])
			}
		}
		if err := s.Confirm(ctx, failures); err != nil {
			return err
		}
		for i, c := range part {
			s.seen[c.text()] = judgement{entries[i].Answer, outcomes[i].Symptom(), entries[i].Confirmation}
		}
	}
	return nil
}
