package compare

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir/solve"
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
				if theirs.Checker != baseline || ours.Spelling != theirs.Spelling {
					continue
				}
				change := Change{i + 1, ours.Checker, ours.Spelling}
				if c.judge(ours).IsWorseThan(c.judge(theirs)) {
					worse = append(worse, change)
				}
				if c.judge(theirs).IsWorseThan(c.judge(ours)) {
					better = append(better, change)
				}
			}
		}
	}
	return worse, better
}

func (c *Case) judge(result Result) engine.Judgement {
	return engine.Judge(solve.Result{Verdict: c.Expected}, result.Verdict)
}
