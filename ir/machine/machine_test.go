package machine_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/subtyping-machines/subc/ir/machine"
)

func rule(read, write machine.Symbol, move machine.Move, to machine.State) machine.Rule {
	return machine.Rule{Read: read, Action: machine.Action{To: to, Write: write, Move: move}}
}

func twoStates(rules ...machine.Rule) *machine.Machine {
	return &machine.Machine{States: []string{"go", "done"}, Symbols: []string{"_", "1"}, Accepting: []machine.State{1}, Input: []machine.Symbol{1}, Rules: rules}
}

func ExampleSimulator_Run() {
	successor := twoStates(rule(1, 1, machine.Right, 0), rule(machine.Blank, 1, machine.Stay, 1))
	simulator, _ := machine.NewSimulator(successor)
	result, _ := simulator.Run(context.Background(), machine.Word{1, 1}, 100)
	fmt.Println(result.Outcome, result.Steps, successor.Tapes(result.Final.Tape))
	// Output: accept 3 [111]
}

func TestOutcomes(t *testing.T) {
	for _, test := range []struct {
		rule     machine.Rule
		maxSteps int64
		want     machine.Outcome
	}{
		{rule(0, 0, machine.Left, 1), 1, machine.Accept},
		{rule(0, 0, machine.Left, 1), 0, machine.Unknown},
		{rule(0, 1, machine.Stay, 0), 1, machine.Reject},
		{rule(0, 0, machine.Stay, 0), 100, machine.Loop},
		{rule(0, 1, machine.Left, 0), 100, machine.Loop},
		{rule(0, 0, machine.Right, 0), 100, machine.Loop},
	} {
		simulator, err := machine.NewSimulator(twoStates(test.rule))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := simulator.Run(t.Context(), nil, test.maxSteps); err != nil || got.Outcome != test.want || got.Steps > test.maxSteps {
			t.Errorf("%+v: got %s after %d steps, %v", test, got.Outcome, got.Steps, err)
		}
	}
}

func TestUnsoundMachinesAreRefused(t *testing.T) {
	for _, m := range []*machine.Machine{{}, twoStates(rule(0, 9, machine.Left, 0)), twoStates(rule(0, 0, machine.Left, 0), rule(0, 1, machine.Left, 0))} {
		if _, err := machine.NewSimulator(m); err == nil {
			t.Errorf("%+v passed", m)
		}
	}
}
