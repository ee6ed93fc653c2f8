package census

import (
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

// confirmation says what the pinned release makes of a pair on which the checker is wrong.
func (e *entry) confirmation(number int) known.Confirmation {
	switch {
	case e.pinned == nil:
		return e.pin.Otherwise
	case e.pinned.answers[number].Verdict == unanswered:
		return known.Unconfirmed
	default:
		return known.Compare(e.sheet.answers[number], e.pinned.answers[number])
	}
}

// least keeps the pairs that the pinned release fails too apart from those that it does not.
func (e *entry) least() []int { return least(e.sheet, e.confirmation) }

// attribute finds the known cause of a least pair, if the pinned release may fail it too.
func (e *entry) attribute(number int) engine.Attribution {
	blame := engine.Attribution{Confirmation: e.confirmation(number)}
	switch blame.Confirmation {
	case known.Changed:
	case known.Confirmed:
		blame.Cause, blame.Shown = e.pinned.causeBelow(number)
	case known.Unconfirmed, known.NoRelease, "":
		blame.Cause, blame.Shown = e.sheet.listedCause(number)
	}
	return blame
}

// listedCause returns the cause whose file lists a pair.
func (s *sheet) listedCause(number int) (cause known.Cause, found bool) {
	pair := known.Pair{Family: s.Name}
	pair.Source, pair.Target = s.Types(number)
	for _, cause := range known.Of(s.checker.Tool.Name) {
		if cause.Gives == s.answers[number].Verdict && slices.Contains(cause.Pairs, pair) {
			return cause, true
		}
	}
	return known.Cause{}, false
}

// causeBelow goes down from a wrong pair to a least one, and returns its cause.
// A build that has half mended a fault has least pairs which are not those of the pinned release.
func (s *sheet) causeBelow(number int) (cause known.Cause, isListed bool) {
	simpler := s.Simpler(number)
	next := slices.IndexFunc(simpler, func(other int) bool { return s.isWrongLike(number, other) })
	if next < 0 {
		return s.listedCause(number)
	}
	cause, _ = s.causeBelow(simpler[next])
	return cause, false
}
