package multitape

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/subtyping-machines/subc/ir/explain"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/internal/tape"
)

// Own says which parts of a machine are its author's. subc adds states after those, and may add a symbol.
type Own struct {
	// Circles are those of the diagram, and CircleOf has a place there for each of the author's states.
	Circles  []explain.State
	CircleOf []int
	// Wall, unless it is the blank, is the symbol that marks the left end of a tape that has one.
	Wall machine.Symbol
}

// An explainer tells the runs of a machine, and leaves out what subc has added to it.
type explainer struct {
	Own
	branches bool
	// restated is made on first use, since few runs are explained, and a machine may have millions of rules.
	restated func() restatement
}

type restatement struct {
	*Machine
	diagram *explain.Diagram
	// arrows holds the place in the diagram of each of the author's rules.
	arrows map[*Rule]int
}

// NewExplainer is given a machine whose reference is set, if it needs one.
func NewExplainer(m *machine.Machine, own Own) machine.Explainer {
	e := &explainer{Own: own}
	var source *Machine
	switch reference := m.Reference.(type) {
	case Branches:
		source = reference.Machine
		e.branches = true
	case *Machine:
		source = reference
	}
	e.restated = sync.OnceValue(func() restatement {
		if source == nil {
			source = OneTape(m)
		}
		return own.restate(source)
	})
	return e
}

func (own Own) restate(m *Machine) restatement {
	r := restatement{m, &explain.Diagram{States: own.Circles, Blank: m.Symbols[machine.Blank]}, map[*Rule]int{}}
	places := map[explain.Arrow]int{}
	for from, circle := range own.CircleOf {
		rules := m.States[from].Rules
		for i := range rules {
			rule := &rules[i]
			bounces := own.Wall != machine.Blank && rule.Tapes[0].Read == own.Wall
			if !own.has(rule.To) || bounces {
				continue
			}
			arrow := explain.Arrow{From: circle, To: own.CircleOf[rule.To], Label: m.label(rule)}
			if _, isDrawn := places[arrow]; !isDrawn {
				places[arrow] = len(r.diagram.Arrows)
				r.diagram.Arrows = append(r.diagram.Arrows, arrow)
			}
			r.arrows[rule] = places[arrow]
		}
	}
	return r
}

func (own Own) has(state machine.State) bool { return int(state) < len(own.CircleOf) }

func (m *Machine) label(rule *Rule) string {
	name := func(symbol machine.Symbol) string {
		if symbol == Any {
			return "~"
		}
		return strings.ReplaceAll(m.Symbols[symbol], " ", "␣")
	}
	parts := make([]string, len(rule.Tapes))
	for t, access := range rule.Tapes {
		parts[t] = fmt.Sprintf("%s → %s, %s", name(access.Read), name(access.Write), access.Move)
	}
	return strings.Join(parts, " | ")
}

func (e *explainer) Diagram() *explain.Diagram { return e.restated().diagram }

func (e *explainer) Explain(
	ctx context.Context, word machine.Word, ran machine.Report, limits machine.Limits, window explain.Window,
) (*explain.Run, error) {
	run := &explain.Run{Kind: explain.Turing, Reason: ran.Reason, Branches: e.branches}
	if window == (explain.Window{}) {
		return run, nil
	}
	m := e.restated()
	r := &retelling{Own: e.Own, restatement: m, state: m.Start, tapes: m.load(word), movesLeft: ran.Moves}
	if e.branches {
		_, shown, err := Branches{m.Machine}.search(ctx, word, limits)
		if err != nil {
			return nil, err
		}
		r.follow(shown.trail)
	}
	var err error
	run.Steps, err = r.steps(ctx, ran.Steps, window)
	return run, err
}

// A retelling goes through a run a second time.
type retelling struct {
	Own
	restatement
	state machine.State
	tapes tapes
	// ownState is the last of the author's states that the run was in.
	ownState  machine.State
	movesLeft int64
	// chosen holds the rules of a branch, the next one last. It is nil for a deterministic machine.
	chosen []*Rule
}

func (r *retelling) follow(last *trail) {
	for ; last != nil; last = last.before {
		r.chosen = append(r.chosen, last.rule)
	}
	r.movesLeft = int64(len(r.chosen))
}

// upcoming returns the next rule, or nil at the end of the run.
func (r *retelling) upcoming() *Rule {
	switch {
	case r.movesLeft == 0:
		return nil
	case r.chosen != nil:
		return r.chosen[r.movesLeft-1]
	default:
		return r.next(r.state, r.tapes)
	}
}

func (r *retelling) take(rule *Rule) {
	rule.apply(r.tapes)
	r.state = rule.To
	r.movesLeft--
}

// settle takes the rules that are no steps, and returns the next one that is.
func (r *retelling) settle() *Rule {
	for {
		if r.has(r.state) {
			r.ownState = r.state
		}
		rule := r.upcoming()
		if rule == nil || !rule.uncounted {
			return rule
		}
		r.take(rule)
	}
}

func (r *retelling) steps(ctx context.Context, last int64, window explain.Window) (steps []explain.Step, err error) {
	const pollInterval = 1 << 16
	var taken *Rule
	for number := int64(0); number < window.First || window.Last > 0; number++ {
		if number%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		rule := r.settle()
		if window.Keeps(number, last) {
			steps = append(steps, r.step(number, taken))
		}
		if rule == nil {
			break
		}
		r.take(rule)
		taken = rule
	}
	return steps, nil
}

func (r *retelling) step(number int64, taken *Rule) explain.Step {
	step := explain.Step{Number: number, State: r.States[r.ownState].Name, In: []int{r.CircleOf[r.ownState]}}
	if arrow, isOwn := r.arrows[taken]; isOwn {
		step.Rule = r.diagram.Arrows[arrow].Label
		step.Arrows = []int{arrow}
	}
	for _, t := range r.tapes {
		step.Tapes = append(step.Tapes, r.nearHead(t))
	}
	return step
}

func (r *retelling) nearHead(t tape.Tape[machine.Symbol]) explain.Tape {
	const reach = 16
	isWritten := func(cell machine.Symbol) bool { return cell != machine.Blank && cell != r.Wall }
	from := max(t.Head-reach, 0)
	to := min(t.Head+reach+1, len(t.Cells))
	near := explain.Tape{
		CutLeft:  slices.ContainsFunc(t.Cells[:from], isWritten),
		CutRight: slices.ContainsFunc(t.Cells[to:], isWritten),
	}
	for !near.CutLeft && from < t.Head && !isWritten(t.Cells[from]) {
		from++
	}
	for !near.CutRight && to > t.Head+1 && !isWritten(t.Cells[to-1]) {
		to--
	}
	near.Head = t.Head - from
	near.Cells = make([]string, 0, to-from)
	for _, cell := range t.Cells[from:to] {
		if !isWritten(cell) {
			cell = machine.Blank
		}
		near.Cells = append(near.Cells, r.Symbols[cell])
	}
	return near
}
