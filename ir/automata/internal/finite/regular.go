package finite

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// An unfolding turns a grammar into an automaton, after Mohri and Nederhof. That works if,
// within each set of mutually recursive variables, the recursion is all at the left or all at the right.
type unfolding struct {
	*grammar.Grammar
	nfa    *NFA
	byLeft [][]int
	// members lists each variable's set.
	members [][]int
	size    int
}

// FromGrammar returns the automaton of a trimmed grammar that embeds no variable in itself, or else nil.
func FromGrammar(g *grammar.Grammar) *NFA {
	u := &unfolding{
		Grammar: g,
		nfa:     &NFA{Edges: make([][]Edge, 2), Final: map[int]bool{1: true}},
		byLeft:  g.ByLeft(),
		members: make([][]int, len(g.Variables)),
	}
	for _, members := range g.Components() {
		for _, member := range members {
			u.members[member] = members
		}
	}
	if !u.link(0, []int{0}, 1) {
		return nil
	}
	return u.nfa
}

func (u *unfolding) newState() int {
	u.nfa.Edges = append(u.nfa.Edges, nil)
	return len(u.nfa.Edges) - 1
}

// link adds paths between two states for the words of some symbols, and none into the first or out of the last.
func (u *unfolding) link(from int, symbols []int, to int) bool {
	for _, symbol := range symbols {
		next := u.newState()
		u.size++
		if symbol < 0 {
			u.nfa.Edges[from] = append(u.nfa.Edges[from], Edge{Read: []int{^symbol}, To: next})
		} else if u.size > 2*grammar.MaxSize || !u.unfold(from, symbol, next) {
			return false
		}
		from = next
	}
	u.nfa.Edges[from] = append(u.nfa.Edges[from], Edge{To: to})
	return true
}

func (u *unfolding) unfold(from, variable, to int) bool {
	states, rules := map[int]int{}, []grammar.Rule(nil)
	for _, member := range u.members[variable] {
		states[member] = u.newState()
		for _, r := range u.byLeft[member] {
			rules = append(rules, u.Rules[r])
		}
	}
	u.size += len(rules)
	inSet := func(symbol int) bool { return states[symbol] > 0 }
	atRight := !slices.ContainsFunc(rules, func(r grammar.Rule) bool {
		return slices.ContainsFunc(r.Right[:max(len(r.Right)-1, 0)], inSet)
	})
	recursAfterFirst := func(r grammar.Rule) bool { return slices.ContainsFunc(r.Right[min(len(r.Right), 1):], inSet) }
	if !atRight && slices.ContainsFunc(rules, recursAfterFirst) {
		return false
	}
	for _, rule := range rules {
		start, body, end := from, rule.Right, states[rule.Left]
		switch {
		case atRight && len(body) > 0 && inSet(body[len(body)-1]):
			start = states[rule.Left]
			end = states[body[len(body)-1]]
			body = body[:len(body)-1]
		case atRight:
			start, end = states[rule.Left], to
		case len(body) > 0 && inSet(body[0]):
			start, body = states[body[0]], body[1:]
		}
		if !u.link(start, body, end) {
			return false
		}
	}
	if atRight {
		return u.link(from, nil, states[variable])
	}
	return u.link(states[variable], nil, to)
}
