package census

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/census/internal/families"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

// A sheet holds a checker's answer to each pair of a listing.
type sheet struct {
	*families.Listing
	checker *checkers.Checker
	// answers has the verdict Skipped for a pair that the checker's language cannot say.
	answers []checkers.Answer
}

// unanswered is the verdict on a pair that has not been asked, or whose run was spoilt by the host or by another pair.
const unanswered checkers.Verdict = ""

func newSheet(listing *families.Listing, checker *checkers.Checker) *sheet {
	return &sheet{listing, checker, make([]checkers.Answer, listing.Len())}
}

// numbers lists those of all pairs.
func (s *sheet) numbers() []int {
	numbers := make([]int, len(s.answers))
	for number := range numbers {
		numbers[number] = number
	}
	return numbers
}

// ask enters the answers to some pairs. Calls for different pairs may run side by side.
func (s *sheet) ask(ctx context.Context, subject *engine.Subject, numbers []int) error {
	all, err := s.Cases(numbers)
	if err != nil {
		return err
	}
	var asked []int
	cases := all[:0]
	for i, c := range all {
		if c.IsWritten() || subject.Language.Spells(subject.SpellingOf(c)) && subject.CanSpell(c) {
			asked = append(asked, numbers[i])
			cases = append(cases, c)
		} else {
			s.answers[numbers[i]].Verdict = checkers.Skipped
		}
	}
	outcomes, err := subject.Ask(ctx, cases)
	for i, ofCase := range outcomes {
		s.answers[asked[i]] = answerOf(ofCase[0])
	}
	return err
}

func answerOf(outcome engine.Outcome) checkers.Answer {
	brokeDown := !outcome.Verdict.Decided() && outcome.Verdict != checkers.Refused
	if outcome.Hindrance() != "" || brokeDown && len(outcome.Jobs) > 1 {
		return checkers.Answer{Verdict: unanswered, Note: outcome.Note}
	}
	return outcome.Answer
}

func (s *sheet) isRight(number int) bool {
	return known.IsRight(s.Verdict(number), s.answers[number].Verdict)
}

// isWrong reports whether the checker gave the other answer, or crashed or hung on the pair alone.
func (s *sheet) isWrong(number int) bool {
	verdict := s.answers[number].Verdict
	return verdict != unanswered && verdict != checkers.Skipped && verdict != checkers.Refused && !s.isRight(number)
}

func (s *sheet) isRefused(number int) bool { return s.answers[number].Verdict == checkers.Refused }

func (s *sheet) isFlawless() bool {
	return !slices.ContainsFunc(s.numbers(), func(number int) bool { return s.isWrong(number) || s.isRefused(number) })
}

// isWrongLike reports whether the checker is wrong on two pairs in the same way.
func (s *sheet) isWrongLike(number, other int) bool {
	return s.isWrong(other) && s.answers[other].Verdict == s.answers[number].Verdict
}

// least lists the wrong pairs that have no simpler one which is wrong in the same way, and is in the same group.
// Groups keep a new fault from hiding behind an old one.
func least[Group comparable](s *sheet, groupOf func(number int) Group) (numbers []int) {
	for number := range s.answers {
		isAlike := func(other int) bool { return s.isWrongLike(number, other) && groupOf(other) == groupOf(number) }
		if s.isWrong(number) && !slices.ContainsFunc(s.Simpler(number), isAlike) {
			numbers = append(numbers, number)
		}
	}
	return numbers
}

// worseThan counts the pairs on which the checker is wrong and another is right, and lists the least of them.
func (s *sheet) worseThan(other *sheet) (count int, numbers []int) {
	for number := range s.answers {
		if s.isWrong(number) && other.isRight(number) {
			count++
		}
	}
	return count, slices.DeleteFunc(least(s, other.isRight), func(number int) bool { return !other.isRight(number) })
}
