package families

import (
	"slices"
	"testing"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
	"github.com/subtyping-machines/subc/ir/solve"
)

func TestFamilies(t *testing.T) {
	t.Parallel()
	// Scores are compared from release to release, so a change of these counts must be deliberate.
	counts := map[string][2]int{
		"signature": {63806, 3858},
		"tuple":     {20022, 0},
		"record":    {8190, 0},
		"member":    {1758, 783},
		"union":     {17864, 0},
		"variance":  {948, 0},
	}
	for _, family := range All() {
		t.Run(family.Name, func(t *testing.T) {
			t.Parallel()
			l, err := family.List(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if got := [2]int{l.Len(), l.Open}; got != counts[family.Name] || len(l.places) != len(l.list) {
				t.Errorf("it has %v pairs, and %d names for %d types", got, len(l.places), len(l.list))
			}
			requireSimplerToEnd(t, l)
			requireListedPairs(t, l)
			if family.OnlyPython {
				requireProgramToAskThePairs(t, l)
			}
		})
	}
}

// In a cycle of simpler pairs, none would be least, and a fault would go unreported.
func requireSimplerToEnd(t *testing.T, l *Listing) {
	t.Helper()
	const isOpen, isDone = 1, 2
	state := make([]int, l.Len())
	var visit func(number int)
	visit = func(number int) {
		if state[number] == isOpen {
			t.Fatal(l.Types(number))
		}
		if state[number] == isDone {
			return
		}
		state[number] = isOpen
		for _, other := range l.Simpler(number) {
			visit(other)
		}
		state[number] = isDone
	}
	for number := range l.Len() {
		visit(number)
	}
}

func requireListedPairs(t *testing.T, l *Listing) {
	t.Helper()
	verdicts := map[known.Pair]solve.Verdict{}
	for number := range l.Len() {
		pair := known.Pair{Family: l.Name}
		pair.Source, pair.Target = l.Types(number)
		verdicts[pair] = l.Verdict(number)
	}
	for _, tool := range checkers.Tools() {
		for _, cause := range known.Of(tool.Name) {
			isStale := func(pair known.Pair) bool {
				return pair.Family == l.Name && (verdicts[pair] == "" || known.IsRight(verdicts[pair], cause.Gives))
			}
			if slices.ContainsFunc(cause.Pairs, isStale) {
				t.Errorf("%s lists a pair that is not there, or that the tool gets right", cause.Path)
			}
		}
	}
}

// The solver reads each type once. What the checkers are given must ask the same when it is read as a whole.
func requireProgramToAskThePairs(t *testing.T, l *Listing) {
	t.Helper()
	var sample []pair
	for number := 0; number < l.Len(); number += l.Len() / 300 {
		sample = append(sample, l.pairs[number])
	}
	program := l.medium.(*pythonTypes).write(sample)
	module, err := readModule(program)
	if err != nil {
		t.Fatal(err)
	}
	solver, err := solve.New(module.Program)
	queries := assignments(module)
	if err != nil || len(queries) != len(sample) {
		t.Fatal(len(queries), err)
	}
	seen := map[solve.Verdict]bool{}
	for i, query := range queries {
		answer, err := module.Solve(t.Context(), solver, query, mostSubgoals, nil)
		seen[answer.Verdict] = true
		if err != nil || answer.Verdict != sample[i].Verdict || answer.Line != program.Queries[i].First {
			t.Errorf("line %d gets %s: %s %v", answer.Line, answer.Verdict, answer.Reason, err)
		}
	}
	if !seen[solve.Accept] || !seen[solve.Reject] {
		t.Error("the sample lacks a verdict")
	}
}
