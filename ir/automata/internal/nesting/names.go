package nesting

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir/kind"
)

// nameStates gives each state a chain that reaches it, and the name that the grammar chooses for it, if any.
func nameStates(states []kind.State, language *kind.Language) error {
	ways, reached := findWaysOut(states), make([]bool, len(states))
	var reach func(t kind.Term, by chain)
	reach = func(t kind.Term, by chain) {
		if t.State >= 0 && (!reached[t.State] || len(by) < len(states[t.State].Reached)) {
			reached[t.State], states[t.State].Reached = true, by
		}
		for i, argument := range t.Arguments {
			reach(argument, slices.Concat(by, ways[t.State][i]))
		}
	}
	reached[0] = true
	for number := range states {
		for _, move := range states[number].Moves {
			reach(move.To, append(slices.Clip(states[number].Reached), move.Letter))
		}
	}
	for _, chosen := range language.StateNames {
		at := kind.Term{}
		for i, call := range chosen.Calls {
			next := slices.IndexFunc(states[at.State].Moves, func(move kind.Move) bool {
				return language.Letters[move.Letter].Name == call
			})
			if next < 0 {
				return chosen.Refuse(fmt.Sprintf("no word starts with %q", strings.Join(chosen.Calls[:i+1], " ")))
			}
			at = states[at.State].Moves[next].To.With(at.Arguments)
		}
		if other := states[at.State].Name; other != "" {
			return chosen.Refuse("these calls lead to the state that is named " + other + " already")
		}
		states[at.State].Name = chosen.Name
	}
	return nil
}
