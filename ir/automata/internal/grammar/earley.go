package grammar

// An item is a rule, how much of it is matched, and where the match began.
type item struct{ rule, dot, origin int }

// A match is an item, with the first way in which it was reached.
type match struct {
	item
	// before is the match with the dot one symbol earlier. If that symbol is a variable, child is the complete match of it.
	before, child *match
}

// A parse is how far Earley's method has got with a word.
type parse struct {
	// read counts the letters that some item got past.
	read int
	// whole is a complete match of the start variable on those letters, or nil.
	whole *match
	// waiting holds the matches after those letters, by their next symbol.
	waiting map[int][]*match
}

// Derives reports whether the grammar derives a word of letters' numbers, by Earley's
// method on the rules as they were written. It asks spend before each piece of work, and gives up if that says no.
func (g *Grammar) Derives(word []int, spend func() bool) bool {
	p := g.parse(word, spend)
	return p.read == len(word) && p.whole != nil
}

// A parser holds for each place in the word the matches there, by their next symbol.
type parser struct {
	*Grammar
	rulesOf map[int][]int
	waiting []map[int][]*match
	spend   func() bool
}

func (g *Grammar) parse(word []int, spend func() bool) parse {
	p := &parser{Grammar: g, rulesOf: map[int][]int{}, spend: spend}
	for r, rule := range g.Rules {
		p.rulesOf[rule.Left] = append(p.rulesOf[rule.Left], r)
	}
	open := p.appendPredicted(nil, 0, 0)
	for at := 0; ; at++ {
		whole, isComplete := p.close(open, at)
		if !isComplete {
			return parse{read: at}
		}
		if at == len(word) || len(p.waiting[at][^word[at]]) == 0 {
			return parse{at, whole, p.waiting[at]}
		}
		open = appendAdvanced(nil, nil, p.waiting[at][^word[at]]...)
	}
}

// close finds all matches at a place from those that have read the letter before it.
func (p *parser) close(open []match, at int) (whole *match, isComplete bool) {
	waiting := map[int][]*match{}
	p.waiting = append(p.waiting, waiting)
	seen := map[item]bool{}
	// empty holds a complete match of each variable that derives the empty word here.
	empty := map[int]*match{}
	for len(open) > 0 {
		last := open[len(open)-1]
		open = open[:len(open)-1]
		if !p.spend() {
			return nil, false
		}
		if seen[last.item] {
			continue
		}
		seen[last.item] = true
		m := new(last)
		rule := p.Rules[m.rule]
		if m.dot < len(rule.Right) {
			next := rule.Right[m.dot]
			waiting[next] = append(waiting[next], m)
			if len(waiting[next]) == 1 {
				open = p.appendPredicted(open, next, at)
			}
			if empty[next] != nil {
				open = appendAdvanced(open, empty[next], m)
			}
			continue
		}
		if whole == nil && rule.Left == 0 && m.origin == 0 {
			whole = m
		}
		if empty[rule.Left] == nil && m.origin == at {
			empty[rule.Left] = m
		}
		open = appendAdvanced(open, m, p.waiting[m.origin][rule.Left]...)
	}
	return whole, true
}

func (p *parser) appendPredicted(to []match, variable, at int) []match {
	for _, r := range p.rulesOf[variable] {
		to = append(to, match{item: item{rule: r, origin: at}})
	}
	return to
}

// appendAdvanced moves the dot of some matches past a child, or past a letter if that is nil.
func appendAdvanced(to []match, child *match, matches ...*match) []match {
	for _, m := range matches {
		to = append(to, match{item{m.rule, m.dot + 1, m.origin}, m, child})
	}
	return to
}
