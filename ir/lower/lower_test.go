package lower_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// load reads an example, or else the text of a machine.
func load(text string, words ...string) *formats.Loaded {
	for _, example := range machine.Examples() {
		if example.Name == text {
			text = example.Text
		}
	}
	return must(formats.Read(must(source.Read("m", strings.NewReader(text))), formats.Options{Words: words}))
}

func trace(table *lower.Table, word machine.Word, limit int64, observe func(*ir.Program, solve.Deduction)) solve.Result {
	program := must(table.Program(word))
	var each func(solve.Deduction)
	if observe != nil {
		each = func(d solve.Deduction) { observe(program, d) }
	}
	return must(must(solve.New(program)).Trace(context.Background(), program.Queries[0], limit, each))
}

func ExampleLower() {
	file, _ := source.Read("m.tm", strings.NewReader("start s\naccept yes\ninput a\ns a -> s a R\ns _ -> yes _ S"))
	loaded, _ := formats.Read(file, formats.Options{Words: []string{"a"}})
	table, _ := lower.Lower(context.Background(), loaded.Machine, lower.Options{})
	program, _ := table.Program(loaded.Inputs[0].Word)
	fmt.Print(program)
	// Output:
	// Q_s_R x : L_end Top
	// Q_s_R x : L_a N Q_s_R L_a N x
	// query Q_s_R L_end N Z <: L_a N L_end N Z
}

func TestSolverAgreesWithSimulator(t *testing.T) {
	seen := map[machine.Outcome]int{}
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 2))
		m := generate.Machine(random)
		simulator := must(machine.NewSimulator(m))
		for _, options := range []lower.Options{{Encoding: lower.Grigore}, {}, {Pack: 2}, {Pack: 3}, {Pack: 4 + int(seed%2)},
			{Encoding: lower.Compact}, {Encoding: lower.Compact, Pack: 2 + int(seed%3)}} {
			table := must(lower.Lower(t.Context(), m, options))
			word := generate.Word(random, m, 9)
			ran := must(simulator.Run(t.Context(), word, 200))
			seen[ran.Outcome]++
			limit := int64(1_000_000)
			switch ran.Outcome {
			case machine.Unknown:
				limit = 25
			case machine.Loop:
				limit = 20_000
			case machine.Accept, machine.Reject:
			}
			// The solver cannot prove that a growing query never ends.
			if got := trace(table, word, limit, nil); string(got.Verdict) != string(ran.Outcome) && (solve.Verdict(ran.Outcome).Decided() || got.Verdict.Decided()) {
				t.Fatalf("seed %d, %+v: the solver says %s and the simulator %s on\n%s", seed, options, got.Verdict, ran.Outcome, formats.NativeText(m, word))
			}
		}
	}
	if min(seen[machine.Accept], seen[machine.Reject], seen[machine.Loop]) < 200 {
		t.Errorf("too one-sided: %v", seen)
	}
}

func TestAStepTakesFewDeductions(t *testing.T) {
	for encoding, want := range map[lower.Encoding]int{lower.Realtime: 8, lower.Compact: 5} {
		if got := longestStep(t, encoding); got != want {
			t.Errorf("%s: the longest step took %d deductions", encoding, got)
		}
	}
}

func longestStep(t *testing.T, encoding lower.Encoding) int {
	t.Helper()
	longest := 0
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 3))
		m := generate.Machine(random)
		table := must(lower.Lower(t.Context(), m, lower.Options{Encoding: encoding, Pack: 1 + int(seed%3)}))
		since := 0
		trace(table, generate.Word(random, m, 6), 300, func(_ *ir.Program, d solve.Deduction) {
			if _, isConfiguration := table.Decode(d.Query()); isConfiguration {
				longest, since = max(longest, since), 0
			}
			since++
		})
	}
	return longest
}

func TestQueriesSpellTheMachinesConfigurations(t *testing.T) {
	loaded := load("palindromes", "abaaba")
	m, word := loaded.Machine, loaded.Inputs[0].Word
	for _, encoding := range []lower.Encoding{lower.Realtime, lower.Grigore, lower.Compact} {
		table := must(lower.Lower(t.Context(), m, lower.Options{Encoding: encoding}))
		var steps int64
		trace(table, word, 1e6, func(_ *ir.Program, d solve.Deduction) {
			got, ok := table.Decode(d.Query())
			if !ok {
				return
			}
			want := must(must(machine.NewSimulator(m)).Run(t.Context(), word, steps)).Final
			if got.State != want.State || got.Tape[got.Head] != want.Tape[want.Head] || !slices.Equal(m.Tapes(got.Tape), m.Tapes(want.Tape)) {
				t.Errorf("%s, step %d: got %+v, want %+v", encoding, steps, got, want)
			}
			steps++
		})
		if steps != 28 {
			t.Errorf("%s: %d configurations", encoding, steps)
		}
	}
}

// The paper's four cases, for a head that travels left in state s and goes to state t.
func TestThePapersCases(t *testing.T) {
	for name, test := range map[string]struct{ rules, want string }{
		"I": {"i a -> j a R\nj a -> s a L\ns a -> t b L", `
			Q_s_L L_a N L_end N Z <: L_a N L_end N Z
			Super 1: L_a N Q_t_L L_b N L_a N L_end N Z <: L_a N L_end N Z
			Var: N L_end N Z <: N Q_t_L L_b N L_a N L_end N Z
			Var: Q_t_L L_b N L_a N L_end N Z <: L_end N Z`},
		"II": {"i a -> j a R\nj a -> s a L\ns a -> t b R", `
			Q_s_L L_a N L_end N Z <: L_a N L_end N Z
			Super 2: L_a Q_t_LRR N L_b N L_a N L_end N Z <: L_a N L_end N Z
			Var: N L_end N Z <: Q_t_LRR N L_b N L_a N L_end N Z
			Super 6: Q_t_LRR N Q_t_RR L_end N Z <: Q_t_LRR N L_b N L_a N L_end N Z
			Var: N L_b N L_a N L_end N Z <: N Q_t_RR L_end N Z
			Var: Q_t_RR L_end N Z <: L_b N L_a N L_end N Z
			Super 5: L_b N Q_t_R L_b N L_end N Z <: L_b N L_a N L_end N Z
			Var: N L_a N L_end N Z <: N Q_t_R L_b N L_end N Z
			Var: Q_t_R L_b N L_end N Z <: L_a N L_end N Z`},
		"III": {"i a -> s a L\ns _ -> t b L", `
			Q_s_L L_a N L_a N L_end N Z <: L_end N Z
			Super 3: L_end Q_t_LendL N L_b N L_a N L_a N L_end N Z <: L_end N Z
			Var: N Z <: Q_t_LendL N L_b N L_a N L_a N L_end N Z
			Super 7: Q_t_LendL Q_t_RL N L_end N Z <: Q_t_LendL N L_b N L_a N L_a N L_end N Z
			Var: N L_b N L_a N L_a N L_end N Z <: Q_t_RL N L_end N Z
			Super 9: Q_t_RL N Q_t_L L_b N L_a N L_a N L_end N Z <: Q_t_RL N L_end N Z
			Var: N L_end N Z <: N Q_t_L L_b N L_a N L_a N L_end N Z
			Var: Q_t_L L_b N L_a N L_a N L_end N Z <: L_end N Z`},
		"IV": {"i a -> s a L\ns _ -> t b R", `
			Q_s_L L_a N L_a N L_end N Z <: L_end N Z
			Super 4: L_end Q_t_LendR N L_b N L_a N L_a N L_end N Z <: L_end N Z
			Var: N Z <: Q_t_LendR N L_b N L_a N L_a N L_end N Z
			Super 8: Q_t_LendR N Q_t_RR L_end N Z <: Q_t_LendR N L_b N L_a N L_a N L_end N Z
			Var: N L_b N L_a N L_a N L_end N Z <: N Q_t_RR L_end N Z
			Var: Q_t_RR L_end N Z <: L_b N L_a N L_a N L_end N Z
			Super 5: L_b N Q_t_R L_b N L_end N Z <: L_b N L_a N L_a N L_end N Z
			Var: N L_a N L_a N L_end N Z <: N Q_t_R L_b N L_end N Z
			Var: Q_t_R L_b N L_end N Z <: L_a N L_a N L_end N Z`},
	} {
		loaded := load("start i\naccept h\ninput a\n"+test.rules, "aa")
		table := must(lower.Lower(t.Context(), loaded.Machine, lower.Options{}))
		var got string
		trace(table, loaded.Inputs[0].Word, 100, func(program *ir.Program, d solve.Deduction) {
			label := string(d.Rule)
			if d.Rule == solve.Super {
				label += " " + table.RuleName(d.Class, d.Base[0])
			}
			got += "\n" + label + ": " + program.FormatQuery(d.Query())
		})
		if want := strings.ReplaceAll(strings.TrimSpace(test.want), "\t", ""); !strings.HasSuffix(got, want) {
			t.Errorf("case %s: got%s\nwant it to end in\n%s", name, got, want)
		}
	}
}

func TestKnownDepths(t *testing.T) {
	for _, test := range []struct {
		machine, word string
		options       lower.Options
		depth         int64
	}{
		{"palindromes", "abba", lower.Options{}, 41},
		{"palindromes", strings.Repeat("a", 90), lower.Options{}, 8641},
		{"palindromes", strings.Repeat("a", 90), lower.Options{Pack: lower.AutoPack}, 1646},
		{"palindromes", strings.Repeat("a", 16), lower.Options{Encoding: lower.Grigore}, 12_404},
		{"palindromes", "abba", lower.Options{Encoding: lower.Compact}, 33},
		{"palindromes", strings.Repeat("a", 90), lower.Options{Encoding: lower.Compact, Pack: lower.AutoPack}, 1273},
		{"bb5", "", lower.Options{Encoding: lower.Compact, Pack: lower.AutoPack}, 451_788},
		{"bb5", "", lower.Options{Pack: 96}, 1_018_620},
	} {
		loaded := load(test.machine, test.word)
		got := trace(must(lower.Lower(t.Context(), loaded.Machine, test.options)), loaded.Inputs[0].Word, 1e7, nil)
		if got.Verdict != solve.Accept || got.Depth != test.depth {
			t.Errorf("%+v: got %+v", test, got)
		}
	}
}

func TestALargeAlphabetIsLoweredRightly(t *testing.T) {
	text := "start s\naccept yes\ns _ -> back _ L\nback 丁 -> yes _ S\n"
	for letter := '一'; letter < '一'+300; letter++ {
		text += fmt.Sprintf("s %c -> s %c R\n", letter, letter+1)
	}
	loaded := load(text, "丂一", "一丂")
	table := must(lower.Lower(t.Context(), loaded.Machine, lower.Options{}))
	for i, want := range []solve.Verdict{solve.Accept, solve.Reject} {
		if got := trace(table, loaded.Inputs[i].Word, 100, nil); got.Verdict != want {
			t.Errorf("%s: got %s", loaded.Inputs[i].Text, got.Verdict)
		}
	}
}

func TestAnOversizedBlockNamesTheLargestThatFits(t *testing.T) {
	m := load("palindromes").Machine
	if _, err := lower.Lower(t.Context(), m, lower.Options{Pack: 1000}); err == nil || !strings.HasSuffix(err.Error(), "fits is 9") {
		t.Errorf("got %v", err)
	}
}
