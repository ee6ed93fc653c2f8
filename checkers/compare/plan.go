package compare

import (
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

// shortTimeout is the default for a case that the checker is not expected to finish.
const shortTimeout = 10 * time.Second

// A group is the cases that go into one program.
type group struct {
	cases    []int
	hopeless bool
	weight   int64
}

// WorkingDepth is that of the case's answer.
func (c *Case) WorkingDepth() int64 {
	return pipeline.Answer{Verdict: c.Expected, Depth: c.Depth}.WorkingDepth()
}

// plan groups the cases. One that may hang or crash the tool runs alone. Those
// past a silent limit are kept from the rest, whose answers a cached wrong
// result could spoil. Deep cases are spread out, since they gain nothing from
// sharing a start and can run side by side.
func (s *session) plan(cases []int) []group {
	const heaviest, perCase, perCall = 100_000, 50, 40
	var groups []group
	// open holds the group being filled, by whether the limit covers it.
	open := map[bool]int{}
	for _, i := range cases {
		c, limit := &s.suite.Cases[i], s.limit
		covered := limit.Covers(c.Depth) || limit.Depth == 0
		if !c.Expected.Decided() || !covered && !limit.Past.Silent() {
			groups = append(groups, group{cases: []int{i}, hopeless: c.Expected != Refused})
			continue
		}
		weight := perCase + c.Depth
		if s.style == backends.Stepped {
			weight = perCase + c.Depth*perCall
		}
		at, found := open[covered]
		if !found || groups[at].weight+weight > heaviest {
			at, open[covered], groups = len(groups), len(groups), append(groups, group{})
		}
		groups[at].cases, groups[at].weight = append(groups[at].cases, i), groups[at].weight+weight
	}
	return groups
}
