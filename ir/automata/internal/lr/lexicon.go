package lr

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// withoutLexicon keeps one word of each large part of speech, and returns for each letter the one that stands for it.
//
// Letters that occur only in rules such as N -> "cat", for the same variables, can replace each other in any word.
// A parser with a state for each of them, and a move from there on each other, would be quadratic in the lexicon.
func withoutLexicon(g *grammar.Grammar) (_ *grammar.Grammar, standIn []int) {
	const large = 32
	standIn = make([]int, len(g.Letters))
	for letter := range standIn {
		standIn[letter] = letter
	}
	for _, letters := range partsOfSpeech(g) {
		if len(letters) < large {
			continue
		}
		for _, letter := range letters {
			standIn[letter] = letters[0]
		}
	}
	rules := slices.DeleteFunc(slices.Clone(g.Rules), func(rule grammar.Rule) bool {
		return len(rule.Right) == 1 && rule.Right[0] < 0 && standIn[^rule.Right[0]] != ^rule.Right[0]
	})
	return &grammar.Grammar{Variables: g.Variables, Letters: g.Letters, Rules: rules}, standIn
}

// partsOfSpeech groups the letters that stand only alone on a right side, by the variables that have them there.
func partsOfSpeech(g *grammar.Grammar) map[string][]int {
	lefts := make([][]int, len(g.Letters))
	amongOthers := make([]bool, len(g.Letters))
	for _, rule := range g.Rules {
		for _, symbol := range rule.Right {
			if symbol < 0 {
				lefts[^symbol] = append(lefts[^symbol], rule.Left)
				amongOthers[^symbol] = amongOthers[^symbol] || len(rule.Right) > 1
			}
		}
	}
	parts := map[string][]int{}
	for letter, variables := range lefts {
		if len(variables) > 0 && !amongOthers[letter] {
			key := fmt.Sprint(slices.Sorted(slices.Values(variables)))
			parts[key] = append(parts[key], letter)
		}
	}
	return parts
}
