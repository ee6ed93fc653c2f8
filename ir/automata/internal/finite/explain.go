package finite

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/internal/telling"
)

// Explain has a step for each place in the word that some branch gets to, with all the states that the branches are in there.
func (n *NFA) Explain(question telling.Question, diagram *explain.Diagram) *explain.Run {
	run := &explain.Run{Kind: explain.Finite, Word: question.Spelt()}
	arrivals := n.search(question.Word, question.Spend)
	var places []int
	for at, here := range arrivals {
		if len(here.states) > 0 {
			places = append(places, at)
		}
	}
	if len(places) == 0 {
		return run
	}
	last := len(places) - 1
	isDeterministic := n.isDeterministic()
	for number, at := range places {
		if !question.Keeps(int64(number), int64(last)) {
			continue
		}
		step := explain.Step{Number: int64(number), Read: at, Rest: telling.Start(run.Word[at:]), Arrows: arrivals[at].arrows}
		step.In = arrivals[at].states
		step.States = namesOf(step.In, diagram)
		if isDeterministic {
			step.State = step.States[0]
			step.States = nil
		}
		if len(step.Arrows) == 1 {
			step.Rule = diagram.Arrows[step.Arrows[0]].Label
		}
		run.Steps = append(run.Steps, step)
	}
	if question.IsRejected {
		run.Reason = n.whyNot(question, places[last], arrivals[places[last]].states, diagram)
	}
	return run
}

func (n *NFA) isDeterministic() bool {
	for _, edges := range n.Edges {
		firstLetters := map[int]bool{}
		for _, edge := range edges {
			if len(edge.Read) == 0 || firstLetters[edge.Read[0]] {
				return false
			}
			firstLetters[edge.Read[0]] = true
		}
	}
	return true
}

func namesOf(states []int, diagram *explain.Diagram) (names []string) {
	for _, state := range states {
		names = append(names, diagram.States[state].Name)
	}
	return names
}

// whyNot is given the furthest place that a branch gets to, and the states there.
func (n *NFA) whyNot(question telling.Question, at int, states []int, diagram *explain.Diagram) string {
	word := question.Spelt()
	names := telling.List(namesOf(states, diagram), "and")
	switch {
	case at == len(word) && len(states) == 1:
		return fmt.Sprintf("the word ended in the state %s, which does not accept", names)
	case at == len(word):
		return fmt.Sprintf("the word ended in the states %s, none of which accepts", names)
	}
	unread := fmt.Sprintf("the letter %q", word[at])
	startsAlike := func(edge Edge) bool { return len(edge.Read) > 0 && edge.Read[0] == question.Word[at] }
	if slices.ContainsFunc(states, func(state int) bool { return slices.ContainsFunc(n.Edges[state], startsAlike) }) {
		unread = fmt.Sprintf("the rest of the word, %q", telling.Start(word[at:]))
	}
	if len(states) == 1 {
		return fmt.Sprintf("%s the automaton is in the state %s, which has no rule for %s", telling.After(word[:at]), names, unread)
	}
	return fmt.Sprintf("%s the automaton is in the states %s, none of which has a rule for %s", telling.After(word[:at]), names, unread)
}

// Explain follows the expression's own instructions through the word, as far as any of them fits.
func (r *Regex) Explain(question telling.Question) *explain.Run {
	run := &explain.Run{Kind: explain.Regex, Word: question.Spelt()}
	read := 0
	for set := r.start(); read < len(run.Word); read++ {
		set = r.step(set, run.Word[read])
		if len(set) == 1 {
			break
		}
	}
	run.Steps = telling.Reading(run.Word, read, question.Window)
	switch {
	case !question.IsRejected:
	case read < len(run.Word):
		run.Reason = fmt.Sprintf("%s the expression does not allow the letter %q", telling.After(run.Word[:read]), run.Word[read])
	default:
		run.Reason = "the word ended before the expression was matched"
	}
	return run
}
