package pushdown

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/telling"
)

// A configuration is a moment of one branch.
type configuration struct {
	state, at int
	// stack has its top last.
	stack []rune
}

// Explain has a step for each move of a branch that accepts, or else of one that reads the most letters.
// The arrows of the diagram are the moves, in their order.
func (a *Automaton) Explain(question telling.Question, diagram *explain.Diagram) *explain.Run {
	run := &explain.Run{Kind: explain.Pushdown, Word: question.Spelt()}
	s, _ := a.search(question.Word, question.Spend)
	moves, found := s.movesTo(s.best())
	now := configuration{state: a.Start, stack: []rune{Bottom}}
	for number := 0; found && number <= len(moves); number++ {
		if number > 0 {
			now.take(a.Moves[moves[number-1]])
		}
		run.Branches = run.Branches || a.countChoices(now, question.Word) > 1
		if !question.Keeps(int64(number), int64(len(moves))) {
			continue
		}
		step := a.describe(now, run.Word, diagram)
		step.Number = int64(number)
		if number > 0 {
			step.Arrows = moves[number-1 : number]
			step.Rule = diagram.Arrows[moves[number-1]].Label
		}
		run.Steps = append(run.Steps, step)
	}
	switch {
	case !question.IsRejected:
	case !found:
		run.Reason = "no branch accepts"
	case run.Branches:
		run.Reason = "no branch accepts, and on the one that got furthest, " + a.whyNot(now, question, diagram)
	default:
		run.Reason = a.whyNot(now, question, diagram)
	}
	return run
}

// best returns a thread that accepts, or else the last that was found at the furthest place.
func (s *search) best() thread {
	furthest := len(s.word)
	if accepting := slices.IndexFunc(s.threads[furthest], s.isAccepting); accepting >= 0 {
		return s.threads[furthest][accepting]
	}
	for len(s.threads[furthest]) == 0 {
		furthest--
	}
	return s.threads[furthest][len(s.threads[furthest])-1]
}

func (c *configuration) take(move Move) {
	c.state = move.To
	c.at += len(move.Read)
	c.stack = c.stack[:len(c.stack)-len(move.Pop)]
	for _, symbol := range slices.Backward(move.Push) {
		c.stack = append(c.stack, symbol)
	}
}

// top returns up to so many symbols, the topmost first.
func (c *configuration) top(count int) []rune {
	top := slices.Clone(c.stack[max(len(c.stack)-count, 0):])
	slices.Reverse(top)
	return top
}

func (a *Automaton) countChoices(now configuration, word []int) (count int) {
	for _, move := range a.Moves {
		if move.From == now.state && hasPrefix(word[now.at:], move.Read) && slices.Equal(now.top(len(move.Pop)), move.Pop) {
			count++
		}
	}
	return count
}

// Names returns those of some stack symbols.
func (a *Automaton) Names(symbols []rune) (names []string) {
	for _, symbol := range symbols {
		names = append(names, cmp.Or(a.LongNames[symbol], string(symbol)))
	}
	return names
}

func (a *Automaton) describe(now configuration, word []string, diagram *explain.Diagram) explain.Step {
	const deepest = 40
	return explain.Step{
		State:  diagram.States[now.state].Name,
		In:     []int{now.state},
		Read:   now.at,
		Rest:   telling.Start(word[now.at:]),
		Stack:  a.Names(now.top(deepest)),
		Deeper: max(len(now.stack)-deepest, 0),
	}
}

func (a *Automaton) whyNot(now configuration, question telling.Question, diagram *explain.Diagram) string {
	word := question.Spelt()
	end := a.describe(now, word, diagram)
	stack := "an empty stack"
	if len(end.Stack) > 0 {
		stack = fmt.Sprintf("%q on top of the stack", end.Stack[0])
	}
	// A move that reads or pops several symbols may fit the first of each, and still not apply.
	fitsAtFirst := func(move Move) bool {
		readsNext := len(move.Read) == 0 || move.Read[0] == question.Word[now.at]
		return move.From == now.state && readsNext && (len(move.Pop) == 0 || slices.Equal(move.Pop[:1], now.top(1)))
	}
	switch {
	case now.at == len(word) && a.ByStack:
		return fmt.Sprintf("the word ended in the state %q with %s, which must be empty", end.State, stack)
	case now.at == len(word):
		return fmt.Sprintf("the word ended in the state %q, which does not accept, with %s", end.State, stack)
	case slices.ContainsFunc(a.Moves, fitsAtFirst):
		return fmt.Sprintf("%s the automaton is in the state %q with %s, and no rules lead from there into the rest of the word, %q",
			telling.After(word[:now.at]), end.State, stack, end.Rest)
	default:
		return fmt.Sprintf("%s the automaton is in the state %q, which has no rule for the letter %q with %s",
			telling.After(word[:now.at]), end.State, word[now.at], stack)
	}
}
