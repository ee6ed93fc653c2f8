package grammar

// An item is a rule, how much of it is matched, and where the match began.
type item struct{ rule, dot, origin int }

// Derives reports whether the grammar derives a word of letters' numbers, by Earley's
// method on the rules as they were written. It asks spend before each piece of work, and gives up if that says no.
func (g *Grammar) Derives(word []int, spend func() bool) bool {
	rulesOf := map[int][]int{}
	for r, rule := range g.Rules {
		rulesOf[rule.Left] = append(rulesOf[rule.Left], r)
	}
	// waiting holds, for each place, the items there by their next symbol.
	var waiting []map[int][]item
	var items []item
	for _, r := range rulesOf[0] {
		items = append(items, item{rule: r})
	}
	for at := 0; ; at++ {
		waiting = append(waiting, map[int][]item{})
		seen := map[item]bool{}
		empty := map[int]bool{}
		derived := false
		for len(items) > 0 {
			it := items[len(items)-1]
			items = items[:len(items)-1]
			if !spend() {
				return false
			} else if seen[it] {
				continue
			}
			seen[it] = true
			rule := g.Rules[it.rule]
			if it.dot == len(rule.Right) {
				derived = derived || rule.Left == 0 && it.origin == 0
				empty[rule.Left] = empty[rule.Left] || it.origin == at
				items = appendAdvanced(items, waiting[it.origin][rule.Left]...)
				continue
			}
			next := rule.Right[it.dot]
			waiting[at][next] = append(waiting[at][next], it)
			if len(waiting[at][next]) == 1 {
				for _, r := range rulesOf[next] {
					items = append(items, item{rule: r, origin: at})
				}
			}
			if empty[next] {
				items = appendAdvanced(items, it)
			}
		}
		if at == len(word) {
			return derived
		}
		items = appendAdvanced(nil, waiting[at][^word[at]]...)
	}
}

func appendAdvanced(to []item, items ...item) []item {
	for _, it := range items {
		to = append(to, item{it.rule, it.dot + 1, it.origin})
	}
	return to
}
