package fuzz

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A symptom is the way in which a checker fails on a case. The zero value is no failure.
type symptom struct {
	verdict checkers.Verdict
	// detail is the part of the tool's complaint that does not depend on names and lines.
	detail string
}

var (
	placeInNote = regexp.MustCompile(`^(exit status \d+: )?(line \d+: )?`)
	firstWords  = regexp.MustCompile(`^[\w.-]+(: | [a-z]+\b)?`)
)

func symptomOf(c Case, answer checkers.Answer) symptom {
	switch {
	case string(answer.Verdict) == string(c.Verdict), answer.Verdict == checkers.Skipped:
		return symptom{}
	case answer.Verdict == checkers.Refused:
		return symptom{answer.Verdict, strings.TrimSpace(firstWords.FindString(placeInNote.ReplaceAllString(answer.Note, "")))}
	default:
		return symptom{verdict: answer.Verdict}
	}
}

// A shrinking is a failing case on its way to a smaller one with the same symptom.
type shrinking struct {
	Case
	candidate
	symptom symptom
	answer  checkers.Answer
	// cause, if set, is a known cause whose marks every candidate must keep. That saves most of the runs.
	cause string
	// untried holds the smaller cases that are left, smallest first. It is nil until they are listed.
	untried []smaller
	// rounds counts them all, and stuck those since the last step.
	rounds, stuck int
	// spent is the cost of the processes so far, where each candidate needs its own.
	spent int
}

func newShrinking(c Case, answer checkers.Answer) *shrinking {
	s := &shrinking{Case: c, candidate: newCandidate(c.Program), symptom: symptomOf(c, answer), answer: answer}
	if c.Verdict == mustBeRefused {
		// Its query reaches none of its classes.
		s.symbols = len(c.Program.String())
	}
	return s
}

// batchable reports whether many candidates can share a run. A refusal names its line, and a crash or hang does not.
func (s *shrinking) batchable() bool {
	return s.symptom.verdict.Decided() || s.symptom.verdict == checkers.Refused
}

type smaller struct {
	Case
	candidate
}

// A shrinker shrinks many cases in step, so that one process judges the candidates of them all.
type shrinker struct {
	*subject
	// seen holds the symptom of every program judged so far, by its text.
	seen map[string]symptom
	// confirmed holds the finding, or nil, of every program that was run alone.
	confirmed map[string]*Finding
	// byCause holds a finding for each known cause.
	byCause map[string]*Finding
}

func (s *shrinker) shrink(ctx context.Context, failing []*shrinking) error {
	for active := slices.Clone(failing); len(active) > 0; {
		var wanted []smaller
		asked := map[string]bool{}
		// Each case tries only its smallest candidates, and more of them the longer it is stuck.
		share := max(candidatesPerRound/len(active), 12)
		for i, current := range active {
			if err := s.advance(ctx, current); err != nil {
				return err
			}
			if current.rounds++; len(current.untried) == 0 || current.rounds > roundsForKnown && current.cause != "" && !s.ShrinkAll && current.cause != pastItsLimit {
				active[i] = nil
				continue
			}
			for _, next := range current.untried[:min(len(current.untried), share<<min(current.stuck, 4))] {
				if _, known := s.seen[next.text]; !known && !asked[next.text] {
					asked[next.text], wanted = true, append(wanted, next)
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

const (
	candidatesPerRound = 100
	largestBatch       = 1000
	// roundsForKnown is few, since a known cause has its minimal program already.
	roundsForKnown = 2
	// allowance and costOfHang count processes that end by themselves.
	allowance, costOfHang = 120, 30
)

// advance takes every step that needs no batch, and stops at the first candidate that does.
func (s *shrinker) advance(ctx context.Context, current *shrinking) (err error) {
	for {
		if current.untried == nil {
			if current.untried, err = s.list(ctx, current); err != nil {
				return err
			}
		}
		if len(current.untried) == 0 {
			return nil
		}
		next := current.untried[0]
		if _, known := s.seen[next.text]; !known && current.batchable() {
			return nil
		} else if !known {
			// A crash or a hang spoils a batch, so these go one at a time, on an allowance.
			if current.spent >= allowance {
				current.untried = []smaller{}
				return nil
			}
			if err := s.judge(ctx, []smaller{next}); err != nil {
				return err
			}
			if current.spent++; s.seen[next.text].verdict == checkers.Timeout {
				current.spent += costOfHang
			}
		}
		if current.untried = current.untried[1:]; s.seen[next.text] == current.symptom {
			current.Case, current.candidate, current.untried, current.stuck = next.Case, next.candidate, nil, 0
		}
	}
}

// list returns the smaller cases that are well-formed and on which the same
// failure could show: they have an answer, and lie on the same side of the depth limit.
func (s *shrinker) list(ctx context.Context, current *shrinking) ([]smaller, error) {
	programs, err := reductions(ctx, current.Case)
	if err != nil {
		return nil, err
	}
	found, listed := []smaller{}, map[string]bool{}
	for _, program := range programs {
		if program.Validate() != nil {
			continue
		}
		c := newCandidate(program)
		if listed[c.text] || compareSize(c, current.candidate) >= 0 {
			continue
		}
		listed[c.text] = true
		next, err := solved(ctx, c.program, 2*current.Deductions+100)
		if err != nil {
			return nil, err
		}
		if !next.Verdict.Decided() || next.Verdict == solve.Verdict(current.symptom.verdict) || s.limit.Covers(next.Depth) != s.limit.Covers(current.Depth) || s.fits(next) != nil {
			continue
		}
		if current.cause == "" || s.explain(next, current.answer) == current.cause {
			found = append(found, smaller{next, c})
		}
	}
	slices.SortFunc(found, func(a, b smaller) int { return compareSize(a.candidate, b.candidate) })
	return found, nil
}

func (s *shrinker) judge(ctx context.Context, cases []smaller) error {
	for part := range slices.Chunk(cases, largestBatch) {
		plain := make([]Case, len(part))
		for i, c := range part {
			plain[i] = c.Case
		}
		answers, err := s.answerAll(ctx, plain)
		if err != nil {
			return err
		}
		for i, c := range part {
			s.seen[c.text] = symptomOf(c.Case, answers[i])
		}
	}
	return nil
}
