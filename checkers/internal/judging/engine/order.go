package engine

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
)

// ruleAlone puts a case that failed beside others again, alone. If it is right then, a query that the user wrote
// is still held against the checker, with the fewest others that it takes. A word is not, since its neighbours
// are of subc's choosing.
func (s *Subject) ruleAlone(ctx context.Context, c Case, inBatch Outcome) (Ruling, error) {
	alone, err := s.Alone(ctx, c)
	if err != nil {
		return Ruling{}, err
	}
	ruling := s.rule(c, alone)
	if ruling.Doubt != NoDoubt || ruling.Fails() {
		return ruling, nil
	}
	if !c.given.file.Ordered {
		ruling.BesideOthers = inBatch.Verdict
		return ruling, nil
	}
	search := &neighbourSearch{subject: s, c: c, outcome: inBatch}
	search.others = slices.Delete(numbersOf(inBatch.Jobs), inBatch.Place, inBatch.Place+1)
	err = search.narrow(ctx)
	return Ruling{Outcome: search.outcome, Needs: search.others}, err
}

// numbersOf lists the cases of a File that were in the program of an outcome.
func numbersOf(jobs []batch.Job) []int {
	numbers := make([]int, len(jobs))
	for place, job := range jobs {
		numbers[place] = job.Number
	}
	return numbers
}

// A neighbourSearch looks for the fewest other queries beside which a case goes wrong.
type neighbourSearch struct {
	subject *Subject
	c       Case
	// others holds the numbers of the fewest so far, in order, and outcome is the case's beside them.
	others  []int
	outcome Outcome
	runs    int
}

// narrow drops the later cases, and then ever shorter stretches of the rest, as long as the wrong answer stays.
func (n *neighbourSearch) narrow(ctx context.Context) error {
	if earlier, _ := slices.BinarySearch(n.others, n.c.given.number); earlier < len(n.others) {
		if _, err := n.keepOnly(ctx, n.others[:earlier]); err != nil {
			return err
		}
	}
	for length := (len(n.others) + 1) / 2; length > 0; length /= 2 {
		for start := 0; start < len(n.others); {
			end := min(start+length, len(n.others))
			dropped, err := n.keepOnly(ctx, slices.Concat(n.others[:start], n.others[end:]))
			if err != nil {
				return err
			}
			if !dropped {
				start = end
			}
		}
	}
	return nil
}

// keepOnly drops all but some of the others, if the case still goes wrong beside those. It reports whether it did.
func (n *neighbourSearch) keepOnly(ctx context.Context, kept []int) (bool, error) {
	const mostRuns = 40
	n.runs++
	if len(kept) == 0 || n.runs > mostRuns {
		return false, nil
	}
	place, _ := slices.BinarySearch(kept, n.c.given.number)
	cases := slices.Insert(n.c.given.file.Select(kept), place, n.c)
	outcomes, err := n.subject.AskTogether(ctx, cases)
	if err != nil || outcomes[place].Verdict != n.outcome.Verdict {
		return false, err
	}
	n.others = kept
	n.outcome = outcomes[place]
	return true, nil
}
