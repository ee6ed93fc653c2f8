package machine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/subtyping-machines/subc/ir/machine/internal/tape"
)

// An Outcome is how a run ends.
type Outcome string

// The outcomes.
const (
	Accept Outcome = "accept"
	Reject Outcome = "reject"
	// Loop means that a configuration came up twice, or that the head runs off over blanks for ever.
	Loop Outcome = "loop"
	// Unknown means that a limit was reached.
	Unknown Outcome = "unknown"
)

// A Result is the end of a run.
type Result struct {
	Outcome Outcome
	// Steps counts the rules applied, less the uncounted ones.
	Steps int64
	// Moves counts all rules applied.
	Moves int64
	Final Configuration
}

const (
	// extraMoves is the allowance for uncounted rules, which the step limit does not see.
	extraMoves   = 1 << 29
	pollInterval = 1 << 16
)

// noState marks the empty cells of a transition table.
const noState State = -1

// A Simulator runs one machine. It is safe for concurrent use.
type Simulator struct {
	machine   *Machine
	actions   []Action
	accepting []bool
}

// ErrNondeterministic is the error for a machine with two rules for one state and symbol.
var ErrNondeterministic = errors.New("the machine is nondeterministic")

// NewSimulator checks that the machine is sound and deterministic, and indexes its rules.
func NewSimulator(m *Machine) (*Simulator, error) {
	if err := m.checkBounds(); err != nil {
		return nil, err
	}
	s := &Simulator{m, slices.Repeat([]Action{{To: noState}}, len(m.States)*len(m.Symbols)), make([]bool, len(m.States))}
	for _, state := range m.Accepting {
		s.accepting[state] = true
	}
	for _, rule := range m.Rules {
		if _, taken := s.Action(rule.From, rule.Read); taken {
			return nil, fmt.Errorf("%w: state %q has two rules for %q", ErrNondeterministic, m.States[rule.From], m.Symbols[rule.Read])
		}
		if !s.accepting[rule.From] {
			s.actions[int(rule.From)*len(m.Symbols)+int(rule.Read)] = rule.Action
		}
	}
	return s, nil
}

// Accepts reports whether a state is accepting.
func (s *Simulator) Accepts(state State) bool { return s.accepting[state] }

// Action returns what the machine does in a state on a symbol. It does nothing in an accepting state.
func (s *Simulator) Action(state State, read Symbol) (Action, bool) {
	action := s.actions[int(state)*len(s.machine.Symbols)+int(read)]
	return action, action.To != noState
}

// Run runs the machine on a word for at most maxSteps steps.
func (s *Simulator) Run(ctx context.Context, word Word, maxSteps int64) (Result, error) {
	ran, err := s.run(ctx, word, Limits{Steps: maxSteps})
	if err != nil {
		return Result{}, err
	}
	return ran.Result, nil
}

func (s *Simulator) run(ctx context.Context, word Word, limits Limits) (*run, error) {
	if len(word) > 0 && int(slices.Max(word)) >= len(s.machine.Symbols) {
		return nil, fmt.Errorf("the word holds symbol %d, which the machine does not list", slices.Max(word))
	}
	r := &run{Simulator: s, limits: limits, state: s.machine.Start, earlierState: noState}
	r.now.Cells = append(slices.Clone(word), Blank)
	maxMoves := min(limits.Steps, math.MaxInt64-extraMoves) + extraMoves
	for nextSnapshot := int64(1); r.Outcome == ""; {
		switch {
		case ctx.Err() != nil:
			return nil, ctx.Err()
		case len(r.now.Cells) > limits.MostCells():
			r.Outcome = Unknown
			r.limit = limits.OfCells("tape cells")
		case r.Moves > maxMoves:
			r.Outcome = Unknown
			r.limit = Limits{Steps: maxMoves}.OfSteps("moves, the uncounted ones included")
		case r.Moves < nextSnapshot:
			r.Outcome = r.advance(min(nextSnapshot, r.Moves+pollInterval))
		case tape.Drifts(r.state, []tape.Tape[Symbol]{r.now}, r.Moves, s.step):
			r.Outcome = Loop
		default:
			r.earlierState = r.state
			r.earlier = tape.Tape[Symbol]{Cells: append(r.earlier.Cells[:0], r.now.Cells...), Head: r.now.Head}
			nextSnapshot *= 2
		}
	}
	r.Final = Configuration{r.state, r.now.Cells, r.now.Head}
	return r, nil
}

func (s *Simulator) step(state State, tapes []tape.Tape[Symbol]) (State, bool) {
	t := &tapes[0]
	action, ok := s.Action(state, t.Cells[t.Head])
	t.Cells[t.Head] = action.Write
	t.Head += int(action.Move)
	return action.To, ok
}

type run struct {
	*Simulator
	Result
	limits Limits
	limit  string
	// The earlier state and tape are a past configuration, to detect a repeat by Brent's method.
	state, earlierState State
	now, earlier        tape.Tape[Symbol]
}

// advance runs until the given number of moves, and returns "" if the machine is still going.
func (r *run) advance(until int64) Outcome {
	now := &r.now
	for r.Moves < until {
		action, ok := r.Action(r.state, now.Cells[now.Head])
		switch {
		case !ok && r.accepting[r.state]:
			return Accept
		case !ok:
			return Reject
		case !action.Uncounted && r.Steps >= r.limits.Steps:
			r.limit = r.limits.OfSteps("steps")
			return Unknown
		case !action.Uncounted:
			r.Steps++
		}
		r.Moves++
		now.Cells[now.Head], r.state = action.Write, action.To
		now.Head += int(action.Move)
		if now.Head < 0 || now.Head == len(now.Cells) {
			now.Grow()
		}
		if now.Head == r.earlier.Head && r.state == r.earlierState && now.Equal(r.earlier) {
			return Loop
		}
	}
	return ""
}
