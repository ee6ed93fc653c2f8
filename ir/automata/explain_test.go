package automata_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
)

// faultOfExplanation is applied to every random source of this package's tests. It returns "" for a sound explanation.
func faultOfExplanation(t *testing.T, problem *pipeline.Problem, input int, answer pipeline.Answer, steps int64, byStack bool) string {
	t.Helper()
	if !answer.Verdict.Decided() {
		return ""
	}
	run, err := problem.Explain(t.Context(), input, answer, machine.Limits{Steps: steps}, explain.Window{First: 1 << 20})
	isAccepted := answer.Verdict == solve.Accept
	if err != nil || len(run.Steps) == 0 || (run.Reason == "") != isAccepted {
		return fmt.Sprintf("the explanation is %+v, %v", run, err)
	}
	last := run.Steps[len(run.Steps)-1]
	diagram := problem.Diagram()
	endsWell := last.Rest == "" && slices.ContainsFunc(last.In, func(state int) bool { return diagram.States[state].IsFinal })
	switch {
	case run.Kind == explain.Grammar && isAccepted && !slices.Equal(leavesOf(run.Tree), run.Word):
		return fmt.Sprintf("the tree is %+v", run.Tree)
	case run.Kind == explain.Pushdown && byStack:
		endsWell = last.Rest == "" && len(last.Stack) == 0
	case diagram == nil:
		return ""
	}
	if endsWell != isAccepted {
		return fmt.Sprintf("the last step is %+v", last)
	}
	for i := 1; i < len(run.Steps) && run.Kind == explain.Pushdown; i++ {
		if !isMove(run.Steps[i-1], run.Steps[i], diagram) {
			return fmt.Sprintf("no move leads from %+v to %+v", run.Steps[i-1], run.Steps[i])
		}
	}
	return ""
}

func leavesOf(tree []explain.Node) (letters []string) {
	for _, node := range tree {
		if node.IsLetter {
			letters = append(letters, node.Symbol)
		}
	}
	return letters
}

var pushdownLabel = regexp.MustCompile(`^(.*), (.*) ; (.*)$`)

func isMove(before, after explain.Step, diagram *explain.Diagram) bool {
	arrow := diagram.Arrows[after.Arrows[0]]
	parts := pushdownLabel.FindStringSubmatch(strings.ReplaceAll(arrow.Label, "λ", ""))
	kept, isOnTop := strings.CutPrefix(strings.Join(before.Stack, ""), parts[2])
	joinsTheStates := arrow.From == before.In[0] && arrow.To == after.In[0]
	return joinsTheStates && isOnTop && before.Rest == parts[1]+after.Rest && strings.Join(after.Stack, "") == parts[3]+kept
}

func TestReasons(t *testing.T) {
	t.Parallel()
	const states = `<state id="0"><initial/></state><state id="1"/><state id="2"><final/></state>`
	arrow := func(from, to int, fields string) string {
		return fmt.Sprintf("<transition><from>%d</from><to>%d</to>%s</transition>", from, to, fields)
	}
	automaton := func(kind string, arrows ...string) string {
		return "<structure><type>" + kind + "</type>" + states + strings.Join(arrows, "") + "</structure>"
	}
	nfa := automaton("fa", arrow(0, 0, "<read>a</read>"), arrow(0, 1, "<read>a</read>"), arrow(1, 2, "<read>bc</read>"))
	pda := automaton("pda", arrow(0, 1, "<read>a</read><pop>Z</pop><push>XZ</push>"), arrow(1, 2, "<read>b</read><pop>X</pop><push/>"))
	for _, test := range [][3]string{
		{nfa, "aa", `the word ended in the states "q0" and "q1", none of which accepts`},
		{nfa, "c", `at the start of the word the automaton is in the state "q0", which has no rule for the letter "c"`},
		{nfa, "aba", `none of which has a rule for the rest of the word, "ba"`},
		{pda, "aa", `after "a" the automaton is in the state "q1", which has no rule for the letter "a" with "X" on top of the stack`},
		{pda, "a", `the word ended in the state "q1", which does not accept`},
		{"S -> a S b | c\n", "aab", `after "aa" the grammar allows only "a" or "c", and not "b"`},
		{"S -> a S b | c\n", "acbb", `after "acb" the grammar allows only the end of the word, and not "b"`},
		{"S -> a S | a\n", "", `at the start of the word the grammar allows only "a", but the word ends there`},
		// U derives nothing, so no word goes on with b.
		{"S -> a c | a U\nU -> b U\n", "ab", `after "a" the grammar allows only "c", and not "b"`},
	} {
		s, answers := solved(t, test[0], on(test[1]), 1000)
		problem, _ := s.Lower(t.Context(), lower.Options{})
		run, err := problem.Explain(t.Context(), 0, answers[0], machine.Limits{Steps: 1000}, explain.Window{})
		if err != nil || !strings.Contains(run.Reason, test[2]) {
			t.Errorf("%s on %q: %s %v", test[0], test[1], run.Reason, err)
		}
	}
}
