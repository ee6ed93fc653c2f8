package engine

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A group is the cases that go into one program.
type group struct {
	// places holds those of the cases in the list that was planned.
	places []int
	// load is the sum of their weights.
	load int64
}

// A category holds the cases that may share a process.
type category struct {
	spelling backends.Spelling
	// Only a program of chains has its long types cut.
	chains bool
	// An ill-formed table, or a query without an end, would spoil the run for the others.
	illFormed, endless bool
	// A checker may cache a wrong answer past a silent limit, and so spoil the answers within it.
	pastLimit bool
}

// plan groups the cases that can be spelt, and leaves the others out.
func (s *Subject) plan(cases []Case) (groups []*group) {
	filling := map[category]*group{}
	for place, c := range cases {
		if c.given == nil && !s.CanSpell(c) {
			continue
		}
		if s.isLikelyToBreak(c) {
			groups = append(groups, &group{places: []int{place}})
			continue
		}
		key := s.categoryOf(c)
		g := filling[key]
		if g == nil || !s.hasRoom(g, c) {
			g = &group{}
			filling[key] = g
			groups = append(groups, g)
		}
		g.places = append(g.places, place)
		g.load += s.weight(c)
	}
	return groups
}

// isLikelyToBreak reports whether a query of a File may well hang or crash the checker, and so should run alone.
func (s *Subject) isLikelyToBreak(c Case) bool {
	if c.given == nil || c.IsWritten() {
		return false
	}
	return !c.Verdict.Decided() || s.isBeyondMeasure(c) && !s.LimitOf(c).Past.Silent()
}

// isBeyondMeasure reports whether a checker that answers the simplest queries is not trusted at the depth of a case.
func (s *Subject) isBeyondMeasure(c Case) bool {
	limit := s.LimitOf(c)
	return limit.Depth > 0 && !limit.Covers(c.Depth)
}

func (s *Subject) categoryOf(c Case) category {
	if c.given != nil {
		return category{pastLimit: s.isBeyondMeasure(c) && !c.IsWritten()}
	}
	return category{
		spelling:  s.SpellingOf(c),
		chains:    c.Program.Chains(),
		illFormed: c.IsIllFormed(),
		endless:   c.Verdict == solve.Unknown,
	}
}

// weight counts the queries of a generated case, which are all shallow. A query of a File weighs by its depth.
func (s *Subject) weight(c Case) int64 {
	const perQuery, perCall = 50, 40
	switch {
	case c.given == nil:
		return int64(len(c.Program.Queries))
	case s.Style == backends.Stepped:
		return perQuery + c.Depth*perCall
	default:
		return perQuery + c.Depth
	}
}

func (s *Subject) hasRoom(g *group, c Case) bool {
	const (
		// Deep queries gain nothing from sharing a start, and can run side by side.
		heaviest = 100_000
		// pyright takes more than linear time in the length of a file.
		mostQueries = 3000
		// The structural spelling has so many more classes that pyright would refuse a longer file.
		mostStructuralQueries = 500
	)
	switch {
	case c.IsWritten():
		return true
	case c.given != nil:
		return g.load+s.weight(c) <= heaviest
	case s.SpellingOf(c) == backends.Structural:
		return g.load < mostStructuralQueries
	default:
		return g.load < mostQueries
	}
}
