package lower

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// Some of these machines have a choice, and so are run by an editor.
func TestTheCoarseAnalysisKeepsEachAnswer(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(150) {
		random, text := rand.New(rand.NewPCG(seed, 3)), "start s0\naccept s3\ninput a b\n"
		for range 4 + random.IntN(4) {
			from := random.IntN(3)
			text += fmt.Sprintf("s%d %c -> s%d %c %c\n", from, "ab_"[random.IntN(3)], from+1, "ab_"[random.IntN(3)], "LRS"[random.IntN(3)])
		}
		file, _ := source.Read("m", strings.NewReader(text))
		loaded, err := formats.Read(file, formats.Options{Branching: true, Words: []string{"", "a", "b", "ab", "ba", "bb", "aab"}})
		if err != nil {
			t.Fatal(err)
		}
		p := packer{machine: loaded.Machine, editor: loaded.Search}
		if p.editor != nil {
			p.machine = p.editor.Machine
		} else {
			p.simulator, _ = machine.NewSimulator(p.machine)
		}
		coarse, err := p.newReach(1, unpackedBudget()).coarsely(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		table := cheapestCode(coarse)
		reference, _ := machine.ReferenceOf(loaded.Machine)
		for _, input := range loaded.Inputs {
			program, _ := table.Program(input.Word)
			solver, err := solve.New(program)
			if err != nil {
				t.Fatal(err)
			}
			got, _ := solver.Solve(t.Context(), program.Queries[0], 1e7)
			want, _ := reference.Answer(t.Context(), input.Word, machine.Limits{Steps: 1e4})
			if seen[fmt.Sprint(p.editor != nil, got.Verdict)]++; string(got.Verdict) != string(want.Outcome) {
				t.Errorf("%q: got %s, want %s, in\n%s", input.Text, got.Verdict, want.Outcome, text)
			}
		}
	}
	if len(seen) < 4 {
		t.Errorf("not every kind of machine had both verdicts: %v", seen)
	}
}
