package census

import (
	"slices"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Report is the result of a census.
type Report struct {
	Families []Family `json:"families"`
	// Baseline is the name of the checker that the others are compared with, if there is one.
	Baseline    string `json:"baseline,omitempty"`
	Interrupted bool   `json:"interrupted,omitempty"`
}

// A Family holds the scores on one kind of type.
type Family struct {
	Name  string `json:"name"`
	About string `json:"about"`
	// Pairs counts those that have a right answer, and Open those that the specification does not settle.
	Pairs    int     `json:"pairs"`
	Open     int     `json:"open"`
	Checkers []Score `json:"checkers"`
	// Baseline has only the counts of a score.
	Baseline *Score `json:"baseline,omitempty"`
}

// A Score is what one checker made of one family. Asked, Refused, Skipped and Unanswered add up to the family's pairs.
type Score struct {
	Checker string `json:"checker"`
	Version string `json:"version"`
	// Asked counts the pairs that are scored.
	Asked           int `json:"asked"`
	WronglyAccepted int `json:"wrongly_accepted"`
	WronglyRejected int `json:"wrongly_rejected"`
	// BrokeDown counts the pairs on which, each in a file of its own, the checker crashed, overflowed or hung.
	BrokeDown int `json:"broke_down"`
	Least     int `json:"least"`

	// Refused counts the pairs whose declarations the checker refuses.
	// NewlyRefused counts those of them that the baseline, or else the pinned release, gets right.
	Refused      int `json:"refused"`
	NewlyRefused int `json:"newly_refused"`
	// Skipped counts the pairs that the checker's language cannot say.
	Skipped int `json:"skipped"`
	// Unanswered counts the pairs that an interrupt, the host or a crash on another pair left without an answer.
	Unanswered int `json:"unanswered"`
	// Note is what the checker said of the first pair that it refused or did not answer.
	Note string `json:"note,omitempty"`

	// LeastPairs is empty if the census has a baseline.
	LeastPairs []Failure `json:"least_pairs,omitempty"`
	// Worse counts the pairs on which the checker is wrong and the baseline is right, and Better those on which it is the other way round.
	Worse       int       `json:"worse,omitempty"`
	Better      int       `json:"better,omitempty"`
	LeastWorse  []Failure `json:"least_worse,omitempty"`
	LeastBetter []Failure `json:"least_better,omitempty"`
}

// Wrong counts the pairs that were asked, and did not get the right answer.
func (s Score) Wrong() int { return s.WronglyAccepted + s.WronglyRejected + s.BrokeDown }

// A Failure is a least pair, with the wrong answer that it got.
type Failure struct {
	// Source is the type of a value, and Target the type that is declared where the value is assigned.
	Source   string           `json:"source"`
	Target   string           `json:"target"`
	Expected solve.Verdict    `json:"expected"`
	Actual   checkers.Verdict `json:"actual"`
	// Program asks about this pair alone, in the checker's Language.
	Program  string `json:"program"`
	Language string `json:"language"`
	// Reason, the Rule that it follows from and a Counterexample that raises are there as far as subc has them.
	Reason         string `json:"reason,omitempty"`
	Rule           string `json:"rule,omitempty"`
	RuleURL        string `json:"rule_url,omitempty"`
	Counterexample string `json:"counterexample,omitempty"`
	// Answers has those of all the census's checkers to the pair.
	Answers []Answer `json:"answers"`
	// Cause is the title of the known one, and Kind says whether that is a bug. Confirmation is as in a finding.
	Cause        string `json:"cause,omitempty"`
	Kind         string `json:"kind,omitempty"`
	Confirmation string `json:"confirmation,omitempty"`
	// Remark says in words that the pinned release does not fail alike, or that it could not be asked.
	Remark string `json:"remark,omitempty"`
	// Finding is the ID of the finding that stands for the pair. It is empty if the checker is right on the pair alone.
	Finding string `json:"finding,omitempty"`

	entry *entry
	asked engine.Case
	blame engine.Attribution
}

// An Answer is one checker's verdict on a pair.
type Answer struct {
	Checker string           `json:"checker"`
	Version string           `json:"version"`
	Verdict checkers.Verdict `json:"verdict"`
}

// IsExcused reports whether the pair has a known cause that needs no further confirmation.
func (f Failure) IsExcused() bool {
	return f.Cause != "" && f.Confirmation != string(known.Unconfirmed)
}

func (r *Report) hasScore(test func(Score) bool) bool {
	return slices.ContainsFunc(r.Families, func(f Family) bool { return slices.ContainsFunc(f.Checkers, test) })
}

// HasNewFault reports whether a least pair has no known cause, or a checker is worse than the baseline.
func (r *Report) HasNewFault() bool {
	return r.hasScore(func(s Score) bool {
		return s.Worse > 0 || slices.ContainsFunc(s.LeastPairs, func(f Failure) bool { return !f.IsExcused() })
	})
}

// HasGaps reports whether a fault could hide in pairs that a checker, or the baseline, should have answered and did not.
func (r *Report) HasGaps() bool {
	hasGaps := func(s Score) bool { return s.Asked == 0 || s.Unanswered > 0 || s.NewlyRefused > 0 }
	baselineHasGaps := func(f Family) bool { return f.Baseline != nil && hasGaps(*f.Baseline) }
	return r.hasScore(hasGaps) || slices.ContainsFunc(r.Families, baselineHasGaps)
}
