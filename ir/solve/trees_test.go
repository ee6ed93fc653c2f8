package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

func treesOf(t *testing.T, seed uint64) (*ir.Program, func(ir.Query) solve.Result) {
	random := rand.New(rand.NewPCG(seed, 1))
	program := generate.Trees(random, slices.DeleteFunc(ir.TextFeatures(), func(ir.Feature) bool { return random.IntN(5) == 0 }), 12)
	return program, answerer(t, program, 2000)
}

func answerer(t *testing.T, program *ir.Program, limit int64) func(ir.Query) solve.Result {
	t.Helper()
	solver, err := solve.New(program)
	if err != nil {
		t.Fatalf("%v in\n%s", err, program)
	}
	return func(query ir.Query) solve.Result {
		result, err := solver.Prove(t.Context(), query, limit, nil)
		if err != nil {
			t.Fatal(err)
		}
		return result
	}
}

func readTable(t *testing.T, text string) *ir.Program {
	t.Helper()
	file, err := source.Read("test.sub", strings.NewReader(text))
	if err != nil {
		t.Fatal(err)
	}
	program, _, err := ir.Parse(file)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return program
}

func TestTreesAgreeWithAPlainFixedPoint(t *testing.T) {
	compared := map[solve.Verdict]int{}
	for seed := range uint64(2500) {
		program, answer := treesOf(t, seed)
		for _, query := range program.Queries {
			verdict := answer(query).Verdict
			if holds, finished := plainly(program, query); finished && verdict != solve.Unknown && holds == (verdict == solve.Reject) {
				t.Fatalf("seed %d: %s gets %s in\n%s", seed, program.FormatQuery(query), verdict, program)
			} else if finished {
				compared[verdict]++
			}
		}
	}
	if t.Log(compared); min(compared[solve.Accept], compared[solve.Reject]) < 8000 || compared[solve.Unknown] > 1500 {
		t.Errorf("the verdicts are lopsided: %v", compared)
	}
}

func TestSubtypingOfTreesIsAPreorder(t *testing.T) {
	chains := 0
	for seed := range uint64(300) {
		program, answer := treesOf(t, seed)
		var types []ir.Type
		for _, query := range program.Queries {
			if len(query.Variables) == 0 {
				types = append(types, query.Sub, query.Super)
			}
		}
		below := map[[2]int]solve.Verdict{}
		for a, sub := range types {
			for b, super := range types {
				below[[2]int{a, b}] = answer(ir.Query{Sub: sub, Super: super}).Verdict
			}
			// The solver takes the same for true at once, so the two sides are spelt apart.
			if verdict := answer(ir.Query{Sub: spelledApart(program, sub), Super: sub}).Verdict; verdict == solve.Reject {
				t.Fatalf("seed %d: %s is not below itself", seed, program.FormatType(sub))
			}
		}
		for pair, verdict := range below {
			for c := 0; c < len(types) && verdict == solve.Accept && pair[0] != pair[1]; c++ {
				if c == pair[1] || below[[2]int{pair[1], c}] != solve.Accept {
					continue
				}
				if chains++; below[[2]int{pair[0], c}] == solve.Reject {
					t.Fatalf("seed %d: %s is not below %s by way of %s", seed, program.FormatType(types[pair[0]]), program.FormatType(types[c]), program.FormatType(types[pair[1]]))
				}
			}
		}
	}
	if chains < 1000 {
		t.Errorf("only %d triples were in order", chains)
	}
}

// spelledApart writes each leaf as a union with Bottom.
func spelledApart(program *ir.Program, t ir.Type) (apart ir.Type) {
	for _, symbol := range t {
		if program.Arity(symbol) == 0 {
			apart = append(apart, ir.UnionForm.With(2), ir.Bottom)
		}
		apart = append(apart, symbol)
	}
	return apart
}

func TestNeitherOrderNorTheTextFormChangesAnAnswer(t *testing.T) {
	for seed := range uint64(500) {
		program, answer := treesOf(t, seed)
		reread := readTable(t, program.String())
		if reread.String() != program.String() {
			t.Fatalf("seed %d: read back as\n%s", seed, reread)
		}
		var results []solve.Result
		for _, query := range program.Queries {
			results = append(results, answer(query))
		}
		again := answerer(t, reread, 2000)
		for i, query := range slices.Backward(reread.Queries) {
			if result := again(query); result != results[i] {
				t.Fatalf("seed %d, query %d: %v, and before %v", seed, i+1, result, results[i])
			}
		}
	}
}

func TestTheGraphAgreesWithTheStacksOnChains(t *testing.T) {
	compared := map[solve.Verdict]int{}
	for seed := range uint64(4000) {
		random := rand.New(rand.NewPCG(seed, 2))
		table := generate.Table(random)
		query, err := generate.Query(random, table, 2+random.IntN(20))
		if err != nil {
			t.Fatal(err)
		}
		if seed%2 == 0 {
			query = generate.NearMiss(random, table, query)
		}
		solver, _ := solve.New(table)
		stacks, _ := solver.Trace(t.Context(), query, 1000, nil)
		if compared[stacks.Verdict]++; stacks.Verdict != solve.Unknown && answerer(t, table, 4000)(query).Verdict != stacks.Verdict {
			t.Fatalf("seed %d: the stacks say %s of %s in\n%s", seed, stacks.Verdict, table.FormatQuery(query), table)
		}
	}
	if compared[solve.Accept] < 500 || compared[solve.Reject] < 500 {
		t.Errorf("the verdicts are lopsided: %v", compared)
	}
}

func TestWhereLanguagesDifferOrAQueryHasNoEnd(t *testing.T) {
	const table = `class A
		class B : A
		class D
		class Box[+T]
		class Sink[-T]
		class Cell[T]
		class Loop : Sink[Sink[Loop]]
		alias Same[T] = T
		alias Pair = (Pair, A)
		alias Void = Bottom | Bottom
		protocol Empty
		protocol Blind[T] { get() -> A }
		class Heir[+T] : Blind[T]
		class Other { get() -> B }
		protocol Slot { get: () -> B }
		protocol View { readonly get: () -> A }
		protocol Getter { get() -> A }
		protocol Maker { get() -> D }
		protocol Chain { more() -> Chain; end() -> B }
		class Link[+T] { more() -> Link[Box[T]]; end() -> B }
		class Bad[+T] { more() -> Bad[Box[T]]; end() -> T }
		`
	for query, want := range map[string]string{
		"(A | D, A) <: (A, A) | (D, A)":       "unknown: languages differ on whether a tuple of unions",
		"((A | D,),) <: ((A,),) | ((D,),)":    "unknown: languages differ on whether a tuple of unions",
		"(B | A, A) <: (A, A) | (D, A)":       "accept",
		"(A | D, A) <: (A, A) | D":            "reject",
		"(A, Void) <: D":                      "unknown: languages differ on whether a tuple that holds Bottom",
		"[U <: Bottom] (A, (U, A)) <: D":      "unknown: languages differ on whether a tuple that holds Bottom",
		"(Pair, Box[Bottom]) <: D":            "reject",
		"Blind[A] <: Blind[D]":                "unknown: languages differ on whether a protocol's unused",
		"Heir[A] <: Blind[D]":                 "unknown: languages differ on whether a protocol's unused",
		"Blind[A] <: Blind[A | B]":            "accept",
		"Other <: Blind[D]":                   "accept",
		"A <: Empty":                          "accept",
		"Top <: Empty":                        "unknown: languages differ on whether a protocol without members",
		"Other <: Slot":                       "unknown: languages differ on whether a method can be written",
		"Slot <: Getter":                      "unknown: Python's specification does not say whether a field or a property can stand for the method get",
		"Box[View] <: Box[Getter]":            "unknown: Python's specification does not say",
		"View <: Getter | Top":                "accept",
		"View <: Maker":                       "reject: A <: D fails",
		"Cell[Top] <: Cell[Empty]":            "unknown: languages differ on whether a protocol without members",
		"Other <: View":                       "accept",
		"View <: Slot":                        "reject: View <: Slot fails, as its member get cannot be written",
		"Loop <: Sink[Loop]":                  "loop: Loop <: Sink[Loop] comes up again",
		"Loop <: Same[Sink[Loop]]":            "loop",
		"Loop <: Sink[Loop] | Sink[Bottom]":   "accept",
		"(Loop, A) <: (Sink[Loop], B)":        "reject: A <: B fails",
		"Link[A] <: Chain":                    "unknown: the query grows",
		"Link[A] <: Chain | Link[Top]":        "accept",
		"Bad[B] <: Chain":                     "reject: Box[B] <: B fails",
		"[U <: A | D] U <: D | A":             "accept",
		"[U <: Box[U]] U <: Box[Box[Top]]":    "accept",
		"[U <: B, V <: U] Cell[V] <: Cell[U]": "reject",
	} {
		program := readTable(t, table+"\nquery "+query)
		if got := answerer(t, program, 5000)(program.Queries[0]).Conclusion(); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %q, want %q", query, got, want)
		}
	}
}

// Written out, these types have 2^60 leaves, and there are as many ways down.
func TestTheWorkIsInTheDistinctSubgoals(t *testing.T) {
	text := "class A\nclass B : A\nalias L0 = B\nalias R0 = A\n"
	for i := range 60 {
		text += fmt.Sprintf("alias L%d = (L%d, L%[2]d)\nalias R%[1]d = (R%d, R%[2]d)\n", i+1, i)
	}
	program := readTable(t, text+"query L60 <: R60\nquery R60 <: L60")
	for i, want := range []solve.Verdict{solve.Accept, solve.Reject} {
		if got := answerer(t, program, 400)(program.Queries[i]); got.Verdict != want || got.Depth != 60 {
			t.Errorf("query %d: got %v", i+1, got)
		}
	}
}

// A long union is searched by class, and a short one item by item.
func TestALongUnionHasTheAnswersOfAShortOne(t *testing.T) {
	for seed := range uint64(300) {
		program, _ := treesOf(t, seed)
		padding := ir.Symbol(len(program.Classes))
		program.Classes = append(program.Classes, ir.Class{Name: "Padding", Kind: ir.Nominal, Nullary: true})
		answer := answerer(t, program, 2000)
		for _, query := range program.Queries {
			items := []ir.Type{query.Super}
			if query.Super[0].Form() == ir.UnionForm {
				items = program.Arguments(query.Super)
			}
			short, long := query, query
			short.Super = ir.UnionForm.Of(append(items, ir.Type{padding})...)
			long.Super = ir.UnionForm.Of(append(items, slices.Repeat([]ir.Type{{padding}}, 20)...)...)
			if want, got := answer(short), answer(long); got.Verdict != want.Verdict && !want.Limited && !got.Limited {
				t.Fatalf("seed %d: %s gets %v, and with more items %v", seed, program.FormatQuery(short), want, got)
			}
		}
	}
}
