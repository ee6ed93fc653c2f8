package pushdown

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// floor lies under the stack, so that every move has a symbol to pop. No file holds it.
const floor = 0

// A start is a state with some symbols on the stack, the first on top.
type start struct {
	state int
	stack string
}

// A span is a variable: the words that lead from a start to a state, and take just those symbols off.
type span struct {
	start
	end int
}

type conversion struct {
	// moves holds those that pop one symbol, by their start.
	moves map[start][]Move
	// ends holds the states in which each start can have used up its symbols.
	ends    map[start][]int
	grew    bool
	numbers map[span]int
	spans   []span
}

// Grammar returns a grammar of the same words, by the textbook's triples, or nil if it would be too large.
func (a *Automaton) Grammar(letters []string) *grammar.Grammar {
	c := &conversion{ends: map[start][]int{}, numbers: map[span]int{}}
	whole := span{start{a.Start, string([]rune{Bottom, floor})}, c.normalise(a)}
	c.ends[whole.start] = nil
	for c.grew = true; c.grew; {
		c.grew = false
		inOrder := func(a, b start) int { return cmp.Or(a.state-b.state, cmp.Compare(a.stack, b.stack)) }
		for _, s := range slices.SortedFunc(maps.Keys(c.ends), inOrder) {
			c.ways(s, func(_ []int, _ []span, end int) {
				if !slices.Contains(c.ends[s], end) {
					c.ends[s] = append(c.ends[s], end)
					c.grew = true
				}
			})
		}
		if len(c.ends) > grammar.MaxSize {
			return nil
		}
	}
	g := &grammar.Grammar{Letters: letters}
	c.number(whole)
	for left, size := 0, 0; left < len(c.spans); left++ {
		s := c.spans[left]
		g.Variables = append(g.Variables, fmt.Sprintf("[%d %s %d]", s.state, strings.ReplaceAll(s.stack, string(rune(floor)), "⊥"), s.end))
		c.ways(s.start, func(read []int, parts []span, end int) {
			if end != s.end {
				return
			}
			rule := grammar.Rule{Left: left}
			for _, letter := range read {
				rule.Right = append(rule.Right, ^letter)
			}
			for _, part := range parts {
				rule.Right = append(rule.Right, c.number(part))
			}
			g.Rules = append(g.Rules, rule)
			size += 1 + len(rule.Right)
		})
		if size > grammar.MaxSize {
			return nil
		}
	}
	return g
}

func (c *conversion) number(s span) int {
	if _, known := c.numbers[s]; !known {
		c.numbers[s] = len(c.spans)
		c.spans = append(c.spans, s)
	}
	return c.numbers[s]
}

// normalise makes each move pop one symbol, and returns a state that is reached, with the floor gone, by accepting.
func (c *conversion) normalise(a *Automaton) (drained int) {
	c.moves = map[start][]Move{}
	add := func(from int, pop rune, move Move) {
		c.moves[start{from, string(pop)}] = append(c.moves[start{from, string(pop)}], move)
	}
	symbols := []rune{floor, Bottom}
	for _, move := range a.Moves {
		symbols = append(symbols, move.Push...)
	}
	symbols = slices.Compact(slices.Sorted(slices.Values(symbols)))
	drained = a.States
	fresh := drained + 1
	for _, move := range a.Moves {
		for i := 0; i < len(symbols) && len(move.Pop) == 0; i++ {
			add(move.From, symbols[i], Move{To: move.To, Read: move.Read, Push: append(slices.Clip(move.Push), symbols[i])})
		}
		for i, symbol := range move.Pop {
			if i == len(move.Pop)-1 {
				add(move.From, symbol, move)
				break
			}
			add(move.From, symbol, Move{To: fresh})
			move.From, fresh = fresh, fresh+1
		}
	}
	for state := range drained + 1 {
		for _, symbol := range symbols {
			if a.ByStack && symbol == floor || !a.ByStack && (a.Final[state] || state == drained) {
				add(state, symbol, Move{To: drained})
			}
		}
	}
	return drained
}

func (c *conversion) endsOf(s start) []int {
	if _, known := c.ends[s]; !known {
		c.ends[s], c.grew = nil, true
	}
	return c.ends[s]
}

// ways tells each way known so far to use up a start's symbols: some letters, then some spans, and where it ends.
func (c *conversion) ways(s start, tell func(read []int, parts []span, end int)) {
	if _, size := utf8.DecodeRuneInString(s.stack); size < len(s.stack) {
		top := start{s.state, s.stack[:size]}
		for _, middle := range c.endsOf(top) {
			rest := start{middle, s.stack[size:]}
			for _, end := range c.endsOf(rest) {
				tell(nil, []span{{top, middle}, {rest, end}}, end)
			}
		}
		return
	}
	for _, move := range c.moves[s] {
		if len(move.Push) == 0 {
			tell(move.Read, nil, move.To)
			continue
		}
		next := start{move.To, string(move.Push)}
		for _, end := range c.endsOf(next) {
			tell(move.Read, []span{{next, end}}, end)
		}
	}
}
