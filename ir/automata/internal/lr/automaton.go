// Package lr builds an LR(1) parser, and makes it a machine with its stack behind the head and its input ahead.
//
// It first merges the states that differ only in their lookaheads, as yacc does, and keeps them apart only if that makes a conflict.
//
// With S -> a S b | ε and the word ab, the machine shifts the a: it writes the parser's state over that letter, and moves on. Facing
// the b, it reduces the empty rule, and so inserts a cell for S. It shifts the b. At the end of the word it reduces the first rule, which
// deletes three cells and inserts one for S, and then it accepts.
package lr

import (
	"cmp"
	"encoding/binary"
	"maps"
	"math/big"
	"slices"

	"github.com/subtyping-machines/subc/ir/automata/internal/grammar"
)

// An item is a rule, and how much of it is on the stack.
type item struct{ rule, dot int }

// lookaheads holds the letters that may follow each item, as bits. The end of the word is the bit after the letters'.
type lookaheads map[item]*big.Int

func (l lookaheads) add(it item, letters *big.Int) (grew bool) {
	// No set is ever changed, so items can share one.
	before, known := l[it]
	if !known || before == letters {
		l[it] = letters
		return !known
	}
	after := new(big.Int).Or(before, letters)
	if after.Cmp(before) == 0 {
		return false
	}
	l[it] = after
	return true
}

func (l lookaheads) items() []item {
	return slices.SortedFunc(maps.Keys(l), func(a, b item) int { return cmp.Or(a.rule-b.rule, a.dot-b.dot) })
}

type state struct {
	kernel, closure lookaheads
	// next holds the state after each letter or variable.
	next map[int]int
}

type automaton struct {
	// Grammar has one more rule, the last, which derives the start and accepts.
	*grammar.Grammar
	byLeft   [][]int
	nullable []bool
	first    []*big.Int
	states   []*state
	work     int
}

// maxWork bounds the items that a construction may handle.
const maxWork = 3_000_000

func newAutomaton(g *grammar.Grammar) *automaton {
	a := &automaton{Grammar: &grammar.Grammar{
		Variables: append(slices.Clip(g.Variables), "(start)"), Letters: append(slices.Clip(g.Letters), "the end"),
		Rules: append(slices.Clip(g.Rules), grammar.Rule{Left: len(g.Variables), Right: []int{0}}),
	}}
	a.byLeft = a.ByLeft()
	a.nullable = a.Nullable()
	a.first = slices.Repeat([]*big.Int{new(big.Int)}, len(a.Variables))
	for grew := true; grew && a.work < maxWork; {
		grew = false
		for _, rule := range slices.Backward(a.Rules) {
			first := a.firstOf(rule.Right, new(big.Int))
			first.Or(first, a.first[rule.Left])
			grew = grew || first.Cmp(a.first[rule.Left]) != 0
			a.first[rule.Left] = first
		}
	}
	return a
}

func (a *automaton) end() int { return len(a.Letters) - 1 }

// firstOf returns the letters that can start some symbols, given those that can follow them.
func (a *automaton) firstOf(symbols []int, following *big.Int) *big.Int {
	a.work++
	first := new(big.Int)
	for i, symbol := range symbols {
		// A long run of optional parts is work too.
		if i > 4 {
			a.work++
		}
		if symbol < 0 {
			return first.SetBit(first, ^symbol, 1)
		}
		first.Or(first, a.first[symbol])
		if !a.nullable[symbol] {
			return first
		}
	}
	return first.Or(first, following)
}

func (a *automaton) rest(it item) []int { return a.Rules[it.rule].Right[it.dot:] }

func (a *automaton) close(kernel lookaheads) lookaheads {
	closure := maps.Clone(kernel)
	for open := kernel.items(); len(open) > 0; open = open[1:] {
		if rest := a.rest(open[0]); len(rest) > 0 && rest[0] >= 0 {
			following := a.firstOf(rest[1:], closure[open[0]])
			for _, r := range a.byLeft[rest[0]] {
				a.work++
				if closure.add(item{r, 0}, following) {
					open = append(open, item{r, 0})
				}
			}
		}
	}
	return closure
}

// build finds the states, and reports whether they fit the limit. With merging, which
// is LALR, those that differ only in their lookaheads are one.
func (a *automaton) build(merging bool) bool {
	a.states = []*state{{kernel: lookaheads{{len(a.Rules) - 1, 0}: new(big.Int).SetBit(new(big.Int), a.end(), 1)}}}
	numbers, queued := map[string]int{}, map[int]bool{}
	for open := []int{0}; len(open) > 0 && a.work < maxWork; open = open[1:] {
		s, kernels := a.states[open[0]], map[int]lookaheads{}
		s.closure = a.close(s.kernel)
		s.next = map[int]int{}
		queued[open[0]] = false
		for it, letters := range s.closure {
			if rest := a.rest(it); len(rest) > 0 {
				if kernels[rest[0]] == nil {
					kernels[rest[0]] = lookaheads{}
				}
				kernels[rest[0]][item{it.rule, it.dot + 1}] = letters
			}
		}
		for _, symbol := range slices.Sorted(maps.Keys(kernels)) {
			key := keyOf(kernels[symbol], merging)
			if _, known := numbers[key]; !known {
				numbers[key] = len(a.states)
				a.states = append(a.states, &state{kernel: lookaheads{}})
			}
			target := numbers[key]
			s.next[symbol] = target
			for it, letters := range kernels[symbol] {
				a.work++
				if a.states[target].kernel.add(it, letters) && !queued[target] {
					queued[target] = true
					open = append(open, target)
				}
			}
		}
	}
	return a.work < maxWork
}

func keyOf(kernel lookaheads, merging bool) string {
	var key []byte
	for _, it := range kernel.items() {
		key = binary.AppendUvarint(key, uint64(it.rule))
		key = binary.AppendUvarint(key, uint64(it.dot))
		if !merging {
			letters := kernel[it].Bytes()
			key = binary.AppendUvarint(key, uint64(len(letters)))
			key = append(key, letters...)
		}
	}
	return string(key)
}
