package cyk

import (
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// A sweep adds a variable to each stretch that is one of the lefts, followed by the symbol that began the sweep.
type sweep struct {
	adds  int
	lefts map[int]bool
}

// pairs is a grammar as CYK needs it. An entry holds only letters, and variables
// made of two parts that are not empty. What else derives those is folded into the sweeps.
type pairs struct {
	*grammar.Grammar
	sweeps []sweep
	// startedBy lists the sweeps of each symbol.
	startedBy map[int][]int
	// accepting holds the symbols that the start derives alone.
	accepting map[int]bool
	empty     bool
}

// binary cuts the rules to two symbols at most. Rules that end alike share their helpers.
func binary(g *grammar.Grammar) *grammar.Grammar {
	cut := &grammar.Grammar{Variables: slices.Clone(g.Variables), Letters: g.Letters}
	helpers := map[[2]int]int{}
	for _, rule := range g.Rules {
		right := slices.Clone(rule.Right)
		for n := len(right); n > 2; n-- {
			pair := [2]int(right[n-2:])
			if _, known := helpers[pair]; !known {
				helpers[pair] = len(cut.Variables)
				cut.Variables = append(cut.Variables, "V"+strconv.Itoa(len(cut.Variables)))
				cut.Rules = append(cut.Rules, grammar.Rule{Left: helpers[pair], Right: pair[:]})
			}
			right = append(right[:n-2], helpers[pair])
		}
		cut.Rules = append(cut.Rules, grammar.Rule{Left: rule.Left, Right: right})
	}
	return cut
}

func newPairs(g *grammar.Grammar) *pairs {
	p := &pairs{Grammar: binary(g), startedBy: map[int][]int{}}
	nullable, units := p.Nullable(), map[int][]int{}
	for _, rule := range p.Rules {
		for i, symbol := range rule.Right {
			if other := rule.Right[len(rule.Right)-1-i]; len(rule.Right) == 1 || other >= 0 && nullable[other] {
				units[rule.Left] = append(units[rule.Left], symbol)
			}
		}
	}
	alone := func(symbol int) map[int]bool {
		reached := map[int]bool{}
		for open := []int{symbol}; len(open) > 0; open = open[1:] {
			if !reached[open[0]] {
				reached[open[0]] = true
				open = append(open, units[open[0]]...)
			}
		}
		return reached
	}
	p.accepting = alone(0)
	p.empty = nullable[0]
	numbers := map[string]int{}
	for left, rules := range p.ByLeft() {
		lefts := map[int]map[int]bool{}
		for _, r := range rules {
			if right := p.Rules[r].Right; len(right) == 2 {
				firsts := alone(right[0])
				for second := range alone(right[1]) {
					if lefts[second] == nil {
						lefts[second] = map[int]bool{}
					}
					maps.Copy(lefts[second], firsts)
				}
			}
		}
		for _, second := range slices.Sorted(maps.Keys(lefts)) {
			key := fmt.Sprint(left, lefts[second])
			if _, known := numbers[key]; !known {
				numbers[key] = len(p.sweeps)
				p.sweeps = append(p.sweeps, sweep{left, lefts[second]})
			}
			p.startedBy[second] = append(p.startedBy[second], numbers[key])
		}
	}
	return p
}
