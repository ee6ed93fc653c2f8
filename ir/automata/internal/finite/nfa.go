package finite

import "slices"

// An Edge reads any number of letters.
type Edge struct {
	Read []int
	To   int
	// Arrow is the place in the diagram of the arrow that it comes from.
	Arrow int
}

// An NFA lists the edges that leave each state.
type NFA struct {
	Edges [][]Edge
	Start int
	Final map[int]bool
}

// Accepts searches the automaton's branches. It asks spend before each piece of work, and gives up if that says no.
func (n *NFA) Accepts(word []int, spend func() bool) bool {
	return n.hasFinal(n.search(word, spend)[len(word)].states)
}

// An arrival is the states that some branch is in after so many letters, and the arrows that lead there.
type arrival struct{ states, arrows []int }

// search has an arrival for each place in the word. Those past the place where it gives up are empty.
func (n *NFA) search(word []int, spend func() bool) []arrival {
	arrivals := make([]arrival, len(word)+1)
	arrivals[0].states = []int{n.Start}
	// expandedAt holds for each state one more than the last place at which its edges were tried.
	expandedAt := make([]int, len(n.Edges))
	for at := range arrivals {
		var distinct []int
		for i := 0; i < len(arrivals[at].states); i++ {
			state := arrivals[at].states[i]
			if expandedAt[state] == at+1 {
				continue
			}
			if !spend() {
				clear(arrivals[at:])
				return arrivals
			}
			expandedAt[state] = at + 1
			distinct = append(distinct, state)
			for _, edge := range n.Edges[state] {
				if end := at + len(edge.Read); end <= len(word) && slices.Equal(word[at:end], edge.Read) {
					arrivals[end].states = append(arrivals[end].states, edge.To)
					arrivals[end].arrows = append(arrivals[end].arrows, edge.Arrow)
				}
			}
		}
		slices.Sort(distinct)
		arrivals[at].states = distinct
	}
	return arrivals
}

func (n *NFA) hasFinal(states []int) bool {
	return slices.ContainsFunc(states, func(state int) bool { return n.Final[state] })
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
	}, n.hasFinal)
}
