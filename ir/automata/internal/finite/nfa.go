package finite

import "slices"

// An Edge reads any number of letters.
type Edge struct {
	Read []int
	To   int
}

// An NFA lists the edges that leave each state.
type NFA struct {
	Edges [][]Edge
	Start int
	Final map[int]bool
}

// Accepts searches the automaton's branches. It asks spend before each piece of work, and gives up if that says no.
func (n *NFA) Accepts(word []int, spend func() bool) bool {
	type place struct{ state, at int }
	seen, open := map[place]bool{}, []place{{n.Start, 0}}
	for len(open) > 0 && spend() {
		p := open[len(open)-1]
		open = open[:len(open)-1]
		if p.at == len(word) && n.Final[p.state] {
			return true
		}
		for _, edge := range n.Edges[p.state] {
			next := place{edge.To, p.at + len(edge.Read)}
			if next.at <= len(word) && slices.Equal(word[p.at:next.at], edge.Read) && !seen[next] {
				seen[next] = true
				open = append(open, next)
			}
		}
	}
	return false
}

// DFA returns the minimal deterministic automaton over so many letters.
func (n *NFA) DFA(letters int) (*DFA, error) {
	// moves holds the targets by state and letter. A long edge gets states of its own.
	const empty = -1
	moves, states := map[[2]int][]int{}, len(n.Edges)
	for from, edges := range n.Edges {
		for _, edge := range edges {
			key := [2]int{from, empty}
			for i, letter := range edge.Read {
				if i > 0 {
					moves[key] = append(moves[key], states)
					key[0], states = states, states+1
				}
				key[1] = letter
			}
			moves[key] = append(moves[key], edge.To)
		}
	}
	// A closure is most of the work, so it looks nothing up in a map. seenIn holds the last closure that met each state.
	emptyMoves := make([][]int, states)
	seenIn := make([]int, states)
	closures := 0
	for state := range emptyMoves {
		emptyMoves[state] = moves[[2]int{state, empty}]
	}
	closure := func(set []int) (closed []int) {
		closures++
		for i := 0; i < len(set); i++ {
			if state := set[i]; seenIn[state] != closures {
				seenIn[state] = closures
				closed = append(closed, state)
				set = append(set, emptyMoves[state]...)
			}
		}
		return closed
	}
	return determinise(letters, closure([]int{n.Start}), func(set []int, letter int) (next []int) {
		for _, state := range set {
			next = append(next, moves[[2]int{state, letter}]...)
		}
		return closure(next)
	}, func(set []int) bool { return slices.ContainsFunc(set, func(state int) bool { return n.Final[state] }) })
}
