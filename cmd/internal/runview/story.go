package runview

import (
	"context"
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/cmd/internal/layout"
	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/machine"
)

// A story is what a page needs to show a run in the source's own terms, in step with the query.
type story struct {
	*explain.Run
	// Length is the number of the last step.
	Length int64 `json:"length"`
	// Diagram has only the first rules of a large machine, and AllRules counts them all. Such a machine has no Drawing.
	Diagram  *explain.Diagram `json:"diagram"`
	AllRules int              `json:"allRules"`
	Drawing  *layout.Drawing  `json:"drawing"`
	// Relation says in a sentence or two how subc's machine stands to the source.
	Relation string `json:"relation"`
	Pace     pace   `json:"pace"`
	// Actions is set for the pace bySteps, and Letters for byLetters: the symbols from 1 up to it are those of the word.
	Actions []action `json:"actions,omitempty"`
	Letters int      `json:"letters,omitempty"`
}

// A pace is the way in which a page tells how far the query has got with the source's run.
type pace string

const (
	// bySteps counts the rules of subc's machine that are steps of the source.
	bySteps pace = "steps"
	// byLetters counts the letters that a parser has come to.
	byLetters pace = "letters"
	// unpaced is for a search over branches, whose run has only its start and its end in common with one branch.
	unpaced pace = "none"
)

// An action is a rule of subc's machine: its state, what it reads, the next state, what it writes, its move, and 1 if it is a step.
type action [6]int32

// windowFor keeps the page of a long run small, and does not go through a very long one a second time.
func windowFor(steps int64) explain.Window {
	const mostShownWhole, mostRetold = 1000, 5_000_000
	switch {
	case steps <= mostShownWhole:
		return explain.Window{First: mostShownWhole + 1, Last: 50}
	case steps <= mostRetold:
		return explain.Window{First: 100, Last: 25}
	default:
		return explain.Window{First: 100}
	}
}

// story returns nil for a run that cannot be told, as when a search has given up.
func (r Run) story(ctx context.Context, drawer *layout.Drawer) (*story, error) {
	answer := r.Answers[0]
	told, err := r.Explain(ctx, 0, answer, r.Limits, windowFor(answer.Steps))
	if err != nil || len(told.Steps) == 0 {
		return nil, err
	}
	s := &story{Run: told, Length: told.Steps[len(told.Steps)-1].Number, Relation: r.relationTo(told)}
	if told.Kind == explain.Turing {
		s.Length = answer.Steps
	}
	s.setPace(r)
	if whole := r.Diagram(); whole != nil {
		const mostRules = 2000
		s.Drawing = drawer.Draw(whole)
		s.AllRules = len(whole.Arrows)
		s.Diagram = whole
		if s.Drawing == nil {
			s.Diagram = firstRules(whole, mostRules)
		}
	}
	return s, nil
}

// firstRules keeps only as many states as those rules need.
func firstRules(whole *explain.Diagram, most int) *explain.Diagram {
	part := &explain.Diagram{Arrows: whole.Arrows[:min(len(whole.Arrows), most)], Blank: whole.Blank}
	states := 0
	for _, arrow := range part.Arrows {
		states = max(states, arrow.From+1, arrow.To+1)
	}
	part.States = whole.States[:states]
	return part
}

func (s *story) setPace(r Run) {
	m := r.Table.Machine
	switch {
	case !r.Edits():
		s.Pace = bySteps
		s.Actions = actionsOf(m)
	case s.Kind == explain.Turing:
		s.Pace = unpaced
	default:
		s.Pace = byLetters
		s.Letters = len(m.Input)
	}
}

func actionsOf(m *machine.Machine) (actions []action) {
	accepting := slices.Sorted(slices.Values(m.Accepting))
	for _, rule := range m.Rules {
		if _, accepts := slices.BinarySearch(accepting, rule.From); accepts {
			continue
		}
		steps := int32(1)
		if rule.Uncounted {
			steps = 0
		}
		actions = append(actions, action{int32(rule.From), int32(rule.Read), int32(rule.To), int32(rule.Write), int32(rule.Move), steps})
	}
	return actions
}

func (r Run) relationTo(told *explain.Run) string {
	const inStep = "Its states are not yours, but both views stay at the same letter."
	switch tapes := len(told.Steps[0].Tapes); {
	case told.Kind == explain.Turing && told.Branches:
		return "A type checker cannot guess, so subc's machine tries your branches one after another. " +
			"It takes many steps for each of yours, and the two views agree only at the start and at the end."
	case tapes > 1:
		return fmt.Sprintf("The query holds one tape, so subc weaves your %d tapes into one. "+
			"Its machine sweeps over that tape for each of your steps.", tapes)
	case told.Kind == explain.Turing:
		return "The query holds your own machine's tape and state."
	default:
		return "The query holds a machine that subc has made for the same words: " + r.Construction + ". " + inStep
	}
}
