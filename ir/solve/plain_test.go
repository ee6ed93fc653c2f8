package solve_test

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// plain is the second opinion: the rules as they are written, on types as they are spelt. It takes every subgoal
// for true, and strikes out those that the rules do not bear out until none is left. It shares no code with the solver.
type plain struct {
	*ir.Program
	variables []ir.Variable
	goals     [][2]ir.Type
	holds     map[string]bool
}

// plainly returns the greatest fixed point, or gives up on a query with many or long subgoals.
func plainly(program *ir.Program, query ir.Query) (holds, finished bool) {
	p := &plain{Program: program, variables: query.Variables, holds: map[string]bool{}}
	p.assumed(query.Sub, query.Super)
	for changed := true; changed; {
		changed = false
		for i := 0; i < len(p.goals); i++ {
			goal := p.goals[i]
			if len(p.goals) > 3000 || len(goal[0])+len(goal[1]) > 300 {
				return false, false
			}
			if key := fmt.Sprint(goal); p.holds[key] && !p.follows(goal[0], goal[1]) {
				p.holds[key], changed = false, true
			}
		}
	}
	return p.assumed(query.Sub, query.Super), true
}

func (p *plain) assumed(s, t ir.Type) bool {
	goal := [2]ir.Type{s, t}
	key := fmt.Sprint(goal)
	if _, met := p.holds[key]; !met {
		p.holds[key], p.goals = true, append(p.goals, goal)
	}
	return p.holds[key]
}

func (p *plain) follows(s, t ir.Type) bool {
	ss, ts := p.Arguments(s), p.Arguments(t)
	switch {
	case s[0] == ir.Bottom, t[0] == ir.Top:
		return true
	case p.Is(s[0], ir.Alias):
		return p.assumed(p.Classes[s[0]].Body.Substitute(ss), t)
	case p.Is(t[0], ir.Alias):
		return p.assumed(s, p.Classes[t[0]].Body.Substitute(ts))
	case s[0].Form() == ir.UnionForm:
		return !slices.ContainsFunc(ss, func(item ir.Type) bool { return !p.assumed(item, t) })
	case t[0].Form() == ir.UnionForm && slices.ContainsFunc(ts, func(item ir.Type) bool { return p.assumed(s, item) }):
		return true
	case s[0].Form() == ir.VariableForm:
		return s[0] == t[0] || p.assumed(p.variables[s[0].Number()].Bound, t)
	case p.Is(t[0], ir.Protocol):
		return !slices.ContainsFunc(p.members(t), func(wanted ir.Member) bool { return !p.offers(s, wanted) })
	case s[0] != t[0]:
		return s[0] >= 0 && slices.ContainsFunc(p.Classes[s[0]].Bases, func(base ir.Type) bool { return p.assumed(base.Substitute(ss), t) })
	}
	for i := range ss {
		variance := ir.Covariant
		if s[0] >= 0 {
			variance = p.Classes[s[0]].Parameter(i).Variance
		} else if s[0].Form() == ir.FunctionForm && i < len(ss)-1 {
			variance = ir.Contravariant
		}
		if variance != ir.Contravariant && !p.assumed(ss[i], ts[i]) || variance != ir.Covariant && !p.assumed(ts[i], ss[i]) {
			return false
		}
	}
	return true
}

func (p *plain) members(t ir.Type) (members []ir.Member) {
	if t[0] < 0 {
		return nil
	}
	for _, member := range p.Classes[t[0]].Members {
		member.Type = member.Type.Substitute(p.Arguments(t))
		members = append(members, member)
	}
	for _, base := range p.Classes[t[0]].Bases {
		members = append(members, p.members(base.Substitute(p.Arguments(t)))...)
	}
	return members
}

func (p *plain) offers(s ir.Type, wanted ir.Member) bool {
	return slices.ContainsFunc(p.members(s), func(has ir.Member) bool {
		return has.Name == wanted.Name && p.assumed(has.Type, wanted.Type) && (wanted.Access != ir.Field || has.Access == ir.Field && p.assumed(wanted.Type, has.Type))
	})
}
