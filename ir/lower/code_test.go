package lower

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/solve"
)

// Small machines never get a code by themselves, so here every one does, and some have many states that turn.
func TestCodesChangeNoVerdict(t *testing.T) {
	decided, numerals := 0, 0
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 6))
		m := generate.Machine(random)
		if seed%6 == 0 {
			m = turningMachine(random)
		}
		simulator, _ := machine.NewSimulator(m)
		reach, err := packer{machine: m, simulator: simulator}.analyse(t.Context(), 1+int(seed%3), packedBudget(Compact))
		if err != nil {
			t.Fatal(err)
		}
		word := generate.Word(random, m, 9)
		ran, _ := simulator.Run(t.Context(), word, 2000)
		program, _ := encodeCompact(reach, newCode(reach, 1+int(seed%4))).Program(word)
		solver, err := solve.New(program)
		if err != nil {
			t.Fatal(seed, err)
		}
		solved, _ := solver.Solve(t.Context(), program.Queries[0], 100_000)
		if want := solve.Verdict(ran.Outcome); want != solve.Unknown && want != solved.Verdict && (want.Decided() || solved.Verdict.Decided()) {
			t.Fatalf("seed %d: got %s, want %s", seed, solved.Verdict, want)
		}
		if solved.Verdict.Decided() {
			decided++
		}
		if slices.ContainsFunc(program.Classes, func(c ir.Class) bool { return strings.HasPrefix(c.Name, "N_") && strings.Contains(c.Name, "_D") }) {
			numerals++
		}
	}
	if decided < 300 || numerals < 50 {
		t.Errorf("%d runs ended, and %d tables had numerals for states", decided, numerals)
	}
}

func turningMachine(random *rand.Rand) *machine.Machine {
	const states = 200
	m := &machine.Machine{Symbols: []string{"_", "a"}, Input: []machine.Symbol{1}, Accepting: []machine.State{states}}
	for state := range machine.State(states + 1) {
		m.States = append(m.States, fmt.Sprint("s", state))
		for read := range machine.Symbol(2) {
			action := machine.Action{To: min(state+1, states), Write: machine.Symbol(random.IntN(2)), Move: machine.Move(2*random.IntN(2) - 1)}
			if random.IntN(300) > 0 {
				m.Rules = append(m.Rules, machine.Rule{From: state, Read: read, Action: action})
			}
		}
	}
	return m
}
