package pairs

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"testing"

	"github.com/subtyping-machines/subc/backends/python"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// As a simulator checks the solver on machines, CPython checks it here.

// An answered program has one query, and only what that leads to.
type answered struct {
	*ir.Program
	verdict solve.Verdict
}

func randomQueries(t *testing.T, tables uint64, features []ir.Feature) (all []answered) {
	t.Helper()
	for seed := range tables {
		program := Table(rand.New(rand.NewPCG(30, seed)), features, 12)
		solver, err := solve.New(program)
		if err != nil {
			t.Fatal(err)
		}
		for _, query := range program.Queries {
			result, err := solver.Prove(t.Context(), query, 5000, nil)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, answered{edit.ReachedWithRoles(&ir.Program{Classes: program.Classes, Queries: []ir.Query{query}}), result.Verdict})
		}
	}
	return all
}

// runScript gives a script of testdata some JSON, and returns what it says of each item: the error that was raised, or "".
func runScript[T any](t *testing.T, script string, items []T) (raised []string) {
	t.Helper()
	if _, err := exec.LookPath("python3"); err != nil && os.Getenv("CI") != "true" {
		t.Skip("python3 is missing")
	}
	input, _ := json.Marshal(items)
	command := exec.CommandContext(t.Context(), "python3", "testdata/"+script)
	command.Stdin = bytes.NewReader(input)
	command.Stderr = t.Output()
	output, err := command.Output()
	if err != nil || json.Unmarshal(output, &raised) != nil || len(raised) != len(items) {
		t.Fatal(script, "fails:", err)
	}
	return raised
}

func TestTheCounterexampleOfARandomRejectionRaises(t *testing.T) {
	t.Parallel()
	var programs []string
	rejections := 0
	for _, query := range randomQueries(t, 150, ir.AllFeatures()) {
		program, err := python.Counterexample(t.Context(), query.Program, query.Queries[0])
		if err != nil || program != "" && query.verdict != solve.Reject {
			t.Fatalf("%v, or there is a counterexample to the verdict %s:\n%s", err, query.verdict, program)
		}
		if query.verdict == solve.Reject {
			rejections++
		}
		if program != "" {
			programs = append(programs, program)
		}
	}
	misuses := []string{"TypeError", "AttributeError", "KeyError", "ValueError", "AssertionError"}
	for i, raised := range runScript(t, "run.py", programs) {
		if !slices.Contains(misuses, raised) {
			t.Errorf("CPython says %q of\n%s", raised, programs[i])
		}
	}
	t.Log(len(programs), "of", rejections, "rejections have one")
	if 3*len(programs) < 2*rejections {
		t.Error("that is too few")
	}
}

// A tree is a type as exercise.py reads it.
type tree struct {
	Form      string
	Number    int
	Arguments []tree
}

func treeOf(program *ir.Program, t ir.Type) tree {
	forms := map[ir.Form]string{
		ir.ClassForm: "entry", ir.ParamForm: "parameter", ir.TopForm: "object", ir.BottomForm: "never",
		ir.UnionForm: "union", ir.TupleForm: "tuple", ir.FunctionForm: "function",
	}
	return ir.Fold(program, t, func(symbol ir.Symbol, arguments []tree) tree {
		return tree{forms[symbol.Form()], max(int(symbol), 0), append([]tree{}, arguments...)}
	})
}

// described returns the entries of a table with their types as trees, and the two sides of its query.
func described(program *ir.Program) map[string]any {
	kinds := map[ir.Kind]string{ir.Protocol: "protocol", ir.Alias: "alias", ir.Signature: "signature", ir.Variadic: "variadic", ir.Record: "record"}
	var entries []map[string]any
	for _, class := range program.Classes {
		entry := map[string]any{"kind": kinds[class.Kind], "class": class}
		if class.Native == "" {
			var types []tree
			for _, t := range class.Types() {
				types = append(types, treeOf(program, t))
			}
			entry["types"] = types
		}
		entries = append(entries, entry)
	}
	query := program.Queries[0]
	return map[string]any{"entries": entries, "source": treeOf(program, query.Sub), "target": treeOf(program, query.Super)}
}

func TestNothingThatTheTargetAllowsRaisesAfterARandomAcceptance(t *testing.T) {
	t.Parallel()
	features := []ir.Feature{ir.Unions, ir.Tuples, ir.Functions, ir.Protocols, ir.Aliases, ir.Signatures, ir.Variadics, ir.Records}
	// No value stands for Any, or for a type that each call picks.
	isBeyondValues := func(symbol ir.Symbol) bool { return symbol.Form() == ir.GenericForm || symbol.Form() == ir.GuardedForm }
	queries := slices.DeleteFunc(randomQueries(t, 100, features), func(query answered) bool {
		isGradual := slices.ContainsFunc(query.Classes, func(class ir.Class) bool { return class.Gradual })
		return !query.verdict.Decided() || isGradual || slices.ContainsFunc(edit.Symbols(query.Program), isBeyondValues)
	})
	var descriptions []map[string]any
	for _, query := range queries {
		descriptions = append(descriptions, described(query.Program))
	}
	all, raising := map[solve.Verdict]int{}, map[solve.Verdict]int{}
	for i, raised := range runScript(t, "exercise.py", descriptions) {
		all[queries[i].verdict]++
		if raised != "" {
			raising[queries[i].verdict]++
		}
		if raised != "" && queries[i].verdict == solve.Accept {
			t.Errorf("CPython says %q of\n%s", raised, queries[i].Program)
		}
	}
	t.Log("of", all, "these raise:", raising)
	if all[solve.Accept] < 400 || 10*raising[solve.Reject] < 9*all[solve.Reject] {
		t.Error("there are too few acceptances, or the script lets too many rejections pass")
	}
}
