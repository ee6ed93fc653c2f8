package nesting

import (
	"maps"
	"reflect"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/finite"
	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// variables is a set of those that lead to each other.
type variables map[int]bool

func (set variables) in(symbols []int) bool {
	return slices.ContainsFunc(symbols, func(symbol int) bool { return set[symbol] })
}

// embedding returns an innermost set whose recursion is neither all at the left nor all at the right, or nil.
func (g *boxed) embedding() variables {
	byLeft := g.ByLeft()
	var found variables
	lowest := -1
	for _, members := range g.Components() {
		set := variables{}
		first := members[0]
		notRight := false
		notLeft := false
		for _, member := range members {
			set[member] = true
		}
		for variable := range set {
			for _, r := range byLeft[variable] {
				right := g.Rules[r].Right
				notRight = notRight || set.in(right[:max(len(right)-1, 0)])
				notLeft = notLeft || set.in(right[min(len(right), 1):])
			}
		}
		// Of the sets that lead to no other, the last in the grammar is taken.
		if notRight && notLeft && (found == nil || first > lowest && !g.leadsTo(set, found, byLeft)) {
			found, lowest = set, first
		}
	}
	return found
}

func (g *boxed) leadsTo(from, to variables, byLeft [][]int) bool {
	reached, open := variables{}, slices.Collect(maps.Keys(from))
	for ; len(open) > 0; open = open[1:] {
		if variable := open[0]; variable >= 0 && !reached[variable] {
			reached[variable] = true
			for _, r := range byLeft[variable] {
				open = append(open, g.Rules[r].Right...)
			}
		}
	}
	return reached.in(slices.Collect(maps.Keys(to)))
}

// embeddingRule prefers one with a recursion in its middle, or with two.
func (g *boxed) embeddingRule(set variables) (worst int) {
	most := -1
	for r, rule := range g.Rules {
		score := 0
		for at, symbol := range rule.Right {
			if set[symbol] && set[rule.Left] {
				score += min(at, 1) + min(len(rule.Right)-1-at, 1)
			}
		}
		if score > most {
			worst, most = r, score
		}
	}
	return worst
}

// automaton returns that of some symbols under the given rules, in which no variable embeds itself.
func (g *boxed) automaton(symbols []int, rules []grammar.Rule, variables int) (*finite.DFA, error) {
	nfa := finite.FromGrammar(&grammar.Grammar{
		Variables: make([]string, variables),
		Rules:     append(slices.Clip(rules), grammar.Rule{Right: symbols}),
	})
	if nfa == nil {
		return nil, finite.ErrTooLarge
	}
	return nfa.DFA(len(g.Letters))
}

// linearise gives a set rules that recur only at the right, if that provably keeps its words. Those rules forget where a variable
// was called from, and so can only add words. Bounding how deep it embeds itself can only lose some. If both give the same, that is exact.
func (g *boxed) linearise(set variables) bool {
	count := len(g.Variables)
	wider, written := g.approximation(set)
	for _, variable := range g.entries(set) {
		over, err := g.automaton([]int{variable}, wider, 2*count)
		exact := false
		for try := 2; try < 8 && err == nil && !exact; try++ {
			var under *finite.DFA
			under, err = g.automaton([]int{variable}, g.bounded(set, try/2, try%2 == 0), (try/2+1)*count)
			exact = reflect.DeepEqual(over, under)
		}
		if !exact {
			return false
		}
	}
	g.Rules = wider
	g.written = written
	g.Variables = slices.Concat(g.Variables, g.Variables)
	return true
}

// entries lists the variables of a set that are named outside it.
func (g *boxed) entries(set variables) (entries []int) {
	for _, rule := range g.Rules {
		if !set[rule.Left] {
			entries = append(entries, rule.Right...)
		}
	}
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(entries))), func(symbol int) bool { return !set[symbol] })
}

// approximation is that of Mohri and Nederhof. Each variable gets a twin, which derives whatever can follow it.
func (g *boxed) approximation(set variables) (rules []grammar.Rule, written []string) {
	after := func(variable int) int { return len(g.Variables) + variable }
	for r, rule := range g.Rules {
		add := func(left int, right ...int) {
			rules = append(rules, grammar.Rule{Left: left, Right: right})
			written = append(written, g.written[r])
		}
		if !set[rule.Left] {
			add(rule.Left, rule.Right...)
			continue
		}
		left, from := rule.Left, 0
		for at, symbol := range rule.Right {
			if set[symbol] {
				add(left, rule.Right[from:at+1]...)
				left = after(symbol)
				from = at + 1
			}
		}
		add(left, append(slices.Clone(rule.Right[from:]), after(rule.Left))...)
		add(after(rule.Left))
	}
	return rules, written
}

// bounded has a copy of a set for each level.
// One end of a rule recurs freely, the right and the left in turn, and any other place goes a level down.
func (g *boxed) bounded(set variables, levels int, atRight bool) (rules []grammar.Rule) {
	count, nullable := len(g.Variables), g.Nullable()
	for _, rule := range g.Rules {
		if !set[rule.Left] {
			rules = append(rules, rule)
			continue
		}
		for level := range levels + 1 {
			// What can be empty may be left off that end.
			for right, more := rule.Right, true; more; {
				free := 0
				if atRight == (level%2 == 0) {
					free = len(right) - 1
				}
				copied := grammar.Rule{Left: rule.Left + level*count, Right: slices.Clone(right)}
				fits := true
				for at, symbol := range right {
					if set[symbol] && at == free {
						copied.Right[at] += level * count
					} else if set[symbol] {
						copied.Right[at] = symbol + (level+1)*count
						fits = fits && level < levels
					}
				}
				if fits {
					rules = append(rules, copied)
				}
				more = len(right) > 1 && right[free] >= 0 && nullable[right[free]]
				if more {
					right = slices.Delete(slices.Clone(right), free, free+1)
				}
			}
		}
	}
	return rules
}
