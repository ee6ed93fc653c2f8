package nesting

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/kind"
)

// minimal merges the states that allow the same chains, by Moore's method, and numbers them in the order in which chains reach them.
func minimal(states []kind.State) []kind.State {
	orderParameters(states)
	class := make([]int, len(states))
	for count := 0; ; {
		numbers, refined := map[string]int{}, make([]int, len(states))
		for number, state := range states {
			key := fmt.Append(nil, state.Whole, state.Parameters)
			for _, move := range state.Moves {
				key = appendTerm(binary.AppendVarint(key, int64(move.Letter)), move.To, class)
			}
			if _, known := numbers[string(key)]; !known {
				numbers[string(key)] = len(numbers)
			}
			refined[number] = numbers[string(key)]
		}
		class = refined
		if len(numbers) == count {
			return merged(states, class)
		}
		count = len(numbers)
	}
}

func appendTerm(key []byte, t kind.Term, class []int) []byte {
	if t.State < 0 {
		return binary.AppendVarint(key, int64(t.State))
	}
	key = append(binary.AppendVarint(key, int64(class[t.State])), byte(len(t.Arguments)))
	for _, argument := range t.Arguments {
		key = appendTerm(key, argument, class)
	}
	return key
}

func merged(states []kind.State, class []int) (kept []kind.State) {
	numbers := map[int]int{}
	var renumber func(kind.Term) kind.Term
	renumber = func(t kind.Term) kind.Term {
		if t.State < 0 {
			return t
		}
		if _, met := numbers[class[t.State]]; !met {
			numbers[class[t.State]] = len(kept)
			kept = append(kept, states[t.State])
		}
		out := kind.Term{State: numbers[class[t.State]]}
		for _, argument := range t.Arguments {
			out.Arguments = append(out.Arguments, renumber(argument))
		}
		return out
	}
	renumber(kind.Term{})
	for number := 0; number < len(kept); number++ {
		moves := slices.Clone(kept[number].Moves)
		for i, move := range moves {
			moves[i].To = renumber(move.To)
		}
		kept[number].Moves = moves
	}
	return kept
}

// A chain is some letters. Nil is none at all, and not the empty one.
type chain []int

func compareChains(a, b chain) int { return cmp.Or(len(a)-len(b), slices.Compare(a, b)) }

func (c chain) improvedBy(other chain) bool {
	return other != nil && (c == nil || compareChains(other, c) < 0)
}

// waysOut holds, for each parameter of each state, the first of the shortest chains that lead to it.
type waysOut [][]chain

func findWaysOut(states []kind.State) waysOut {
	ways := make(waysOut, len(states))
	for number, state := range states {
		ways[number] = make([]chain, state.Parameters)
	}
	for grew := true; grew; {
		grew = false
		for number, state := range slices.Backward(states) {
			for parameter := range state.Parameters {
				for _, move := range state.Moves {
					rest := ways.to(move.To, parameter)
					if rest != nil && ways[number][parameter].improvedBy(append(chain{move.Letter}, rest...)) {
						ways[number][parameter] = append(chain{move.Letter}, rest...)
						grew = true
					}
				}
			}
		}
	}
	return ways
}

// to returns the way from a term to a parameter that it holds.
func (ways waysOut) to(t kind.Term, parameter int) (best chain) {
	if t.State == ^parameter {
		return chain{}
	}
	for i, argument := range t.Arguments {
		out := ways[t.State][i]
		rest := ways.to(argument, parameter)
		if out != nil && rest != nil && best.improvedBy(slices.Concat(out, rest)) {
			best = slices.Concat(out, rest)
		}
	}
	return best
}

// orderParameters sorts those of each state by their ways out, so that states which differ only in that order become alike.
func orderParameters(states []kind.State) {
	ways, order := findWaysOut(states), make([][]int, len(states))
	for number, state := range states {
		for parameter := range state.Parameters {
			order[number] = append(order[number], parameter)
		}
		slices.SortFunc(order[number], func(a, b int) int { return compareChains(ways[number][a], ways[number][b]) })
	}
	var reorder func(t kind.Term, own []int) kind.Term
	reorder = func(t kind.Term, own []int) kind.Term {
		if t.State < 0 {
			return kind.Term{State: ^slices.Index(own, ^t.State)}
		}
		out := kind.Term{State: t.State}
		for _, old := range order[t.State] {
			out.Arguments = append(out.Arguments, reorder(t.Arguments[old], own))
		}
		return out
	}
	for number, state := range states {
		for i, move := range state.Moves {
			state.Moves[i].To = reorder(move.To, order[number])
		}
	}
}
