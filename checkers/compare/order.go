package compare

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
)

// retry puts a case that was wrong beside others again, alone. If it is right then, a file's own
// query is still held against the checker, with the fewest others that it takes. A word is not,
// since its neighbours are of subc's choosing.
func (s *session) retry(ctx context.Context, i int) (Status, string, error) {
	c, inBatch := &s.suite.Cases[i], s.outcomes[i]
	alone, err := s.ask(ctx, group{cases: []int{i}})
	if err != nil {
		return "", "", err
	}
	s.outcomes[i] = alone[0]
	if status, note := s.judge(c, alone[0]); status != Agrees {
		return status, note, nil
	}
	if !s.suite.Ordered {
		return Agrees, fmt.Sprintf("right alone, but said %s beside the other cases", inBatch.Verdict), nil
	}
	s.outcomes[i] = inBatch
	needed, err := s.fewestOthers(ctx, i, neighbours(inBatch))
	s.earlier[i] = slices.DeleteFunc(slices.Clone(needed), func(other int) bool { return other > i })
	var named []string
	for _, other := range needed {
		named = append(named, "query "+strconv.Itoa(other+1)+" ("+s.suite.Cases[other].Input+")")
	}
	where := "after"
	if slices.Max(needed) > i {
		where = "beside"
	}
	const most = 3
	if len(named) > most {
		named = append(named[:most], fmt.Sprint(len(named)-most, " more"))
	}
	return Disagrees, fmt.Sprintf("right alone, but wrong %s %s", where, strings.Join(named, " and ")), err
}

// fewestOthers drops the later cases, and then ever shorter runs of the rest, as long as the wrong answer stays.
func (s *session) fewestOthers(ctx context.Context, i int, others []int) (needed []int, err error) {
	const mostRuns = 40
	runs := 0
	suffices := func(kept []int) bool {
		if runs++; err != nil || len(kept) == 0 || runs > mostRuns {
			return false
		}
		cases := slices.Sorted(slices.Values(append(slices.Clip(kept), i)))
		outcomes, failure := s.ask(ctx, group{cases: cases})
		if err = failure; err != nil || outcomes[slices.Index(cases, i)].Verdict != s.outcomes[i].Verdict {
			return false
		}
		s.outcomes[i], others = outcomes[slices.Index(cases, i)], kept
		return true
	}
	if earlier, _ := slices.BinarySearch(others, i); earlier < len(others) {
		suffices(others[:earlier])
	}
	for length := (len(others) + 1) / 2; length > 0; length /= 2 {
		for at := 0; at < len(others); {
			if !suffices(slices.Concat(others[:at], others[min(at+length, len(others)):])) {
				at += length
			}
		}
	}
	return others, err
}

// neighbours lists the other cases that were in an outcome's program.
func neighbours(outcome batch.Outcome) (others []int) {
	for place, job := range outcome.Jobs {
		if place != outcome.Place {
			others = append(others, job.Number)
		}
	}
	return others
}
