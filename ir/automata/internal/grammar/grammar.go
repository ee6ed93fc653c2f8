// Package grammar is context-free grammars: their analysis, and an Earley parser as their reference.
//
// For each place in the word, the parser keeps the rules that are under way there, with a dot after the part that is matched.
// With S -> a S b | ε and the word ab, "S -> a . S b" holds after the a. Since S derives the empty word, so does "S -> a S . b".
// The b completes that rule, which began at the start, so the word is derived.
package grammar

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/digraph"
	"github.com/subtyping-machines/subc/ir/kind"
)

// A Rule is a kind.Rule: on its right a variable is itself, and letter i is ^i.
type Rule = kind.Rule

// A Grammar starts at variable 0.
type Grammar struct {
	Variables []string
	Letters   []string
	Rules     []Rule
	// IsGroup marks the variables that stand for a part of a rule, such as (a | b)*. Trimmed does not keep it.
	IsGroup map[int]bool
}

// MaxSize bounds the symbols of all rules together.
const MaxSize = 50_000

// Size counts the symbols of all rules.
func (g *Grammar) Size() (size int) {
	for _, rule := range g.Rules {
		size += 1 + len(rule.Right)
	}
	return size
}

// Name is that of a variable or a letter.
func (g *Grammar) Name(symbol int) string {
	if symbol < 0 {
		return g.Letters[^symbol]
	}
	return g.Variables[symbol]
}

// ByLeft lists the numbers of each variable's rules.
func (g *Grammar) ByLeft() [][]int {
	byLeft := make([][]int, len(g.Variables))
	for r, rule := range g.Rules {
		byLeft[rule.Left] = append(byLeft[rule.Left], r)
	}
	return byLeft
}

// productive marks the variables that derive some word, or with lettersCount false the empty one.
func (g *Grammar) productive(lettersCount bool) []bool {
	marked := make([]bool, len(g.Variables))
	missing := make([]int, len(g.Rules))
	uses := make([][]int, len(g.Variables))
	var complete []int
	for r, rule := range g.Rules {
		for _, symbol := range rule.Right {
			if symbol >= 0 {
				uses[symbol] = append(uses[symbol], r)
			}
			if symbol >= 0 || !lettersCount {
				missing[r]++
			}
		}
		if missing[r] == 0 {
			complete = append(complete, r)
		}
	}
	for i := 0; i < len(complete); i++ {
		if left := g.Rules[complete[i]].Left; !marked[left] {
			marked[left] = true
			for _, r := range uses[left] {
				missing[r]--
				if missing[r] == 0 {
					complete = append(complete, r)
				}
			}
		}
	}
	return marked
}

// Nullable marks the variables that derive the empty word.
func (g *Grammar) Nullable() []bool { return g.productive(false) }

// Trimmed returns the grammar without repeated rules, and without the variables that are in no word's derivation.
func (g *Grammar) Trimmed() *Grammar {
	productive, byLeft := g.productive(true), g.ByLeft()
	trimmed := &Grammar{Variables: g.Variables[:1:1], Letters: g.Letters}
	old, numbers := []int{0}, map[int]int{0: 0}
	for left := 0; left < len(old); left++ {
		seen := map[string]bool{}
		for _, r := range byLeft[old[left]] {
			right := slices.Clone(g.Rules[r].Right)
			key := fmt.Sprint(right)
			if seen[key] || slices.ContainsFunc(right, func(symbol int) bool { return symbol >= 0 && !productive[symbol] }) {
				continue
			}
			for i, symbol := range right {
				if _, known := numbers[symbol]; symbol >= 0 && !known {
					numbers[symbol] = len(old)
					old = append(old, symbol)
					trimmed.Variables = append(trimmed.Variables, g.Variables[symbol])
				}
				if symbol >= 0 {
					right[i] = numbers[symbol]
				}
			}
			seen[key] = true
			trimmed.Rules = append(trimmed.Rules, Rule{Left: left, Right: right})
		}
	}
	return trimmed
}

// Components lists the sets of variables that lead to each other, each after all that it leads to.
func (g *Grammar) Components() [][]int {
	uses := make([][]int, len(g.Variables))
	for _, rule := range g.Rules {
		for _, symbol := range rule.Right {
			if symbol >= 0 {
				uses[rule.Left] = append(uses[rule.Left], symbol)
			}
		}
	}
	return digraph.Components(len(uses), func(variable int) []int { return uses[variable] })
}
