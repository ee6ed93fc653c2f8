package compare

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

// A Change is a case and a checker that is right on it where the baseline is not, or the other way round.
type Change struct {
	// Case counts from 1.
	Case     int               `json:"case"`
	Checker  string            `json:"checker"`
	Spelling backends.Spelling `json:"spelling"`
}

// Against compares every other checker of a checked suite with one, in each spelling, whatever the causes and limits.
func (s *Suite) Against(baseline string) (worse, better []Change) {
	for i, c := range s.Cases {
		for _, theirs := range c.Results {
			for _, ours := range c.Results {
				if theirs.Checker != baseline || ours.Spelling != theirs.Spelling || ours.Verdict == checkers.Skipped || theirs.Verdict == checkers.Skipped {
					continue
				}
				if change := (Change{i + 1, ours.Checker, ours.Spelling}); c.isRight(theirs) && !c.isRight(ours) {
					worse = append(worse, change)
				} else if c.isRight(ours) && !c.isRight(theirs) {
					better = append(better, change)
				}
			}
		}
	}
	return worse, better
}

// isRight takes any answer for right where none is known.
func (c *Case) isRight(result Result) bool {
	return string(result.Verdict) == string(c.Expected) || !c.Expected.Decided() && c.Expected != Refused && result.Verdict.Decided()
}
