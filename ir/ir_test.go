package ir_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hashicorp/go-multierror"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/source"
)

func parse(text string) (*ir.Program, error) {
	file, err := source.Read("t.sub", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	program, _, err := ir.Parse(file)
	return program, err
}

func ExampleParse() {
	file, _ := source.Read("example.sub", strings.NewReader("C x : N N N C C x\nquery C Z <: N C Z"))
	program, _, _ := ir.Parse(file)
	fmt.Println(program.Rules(), program.Contravariant(), program.Expansive())
	// Output: 1 true true
}

func TestFaultsNameTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"A x : B x\nB x : A x":                    "2:7: inheritance cycle",
		"A : A":                                   "1:5: inheritance cycle",
		"A : B Z\nA : C\nC : B Y":                 "2:5: A reaches B with two different arguments: B Z and B Y",
		"A x : B B x":                             `1:7: A is contravariant, but its parameter stands at a position that is covariant in B B x; "invariant A" would`,
		"invariant I\ncovariant A\nA x : I x":     "3:7: A is covariant, but its parameter stands at a position that is invariant",
		"A : B\nquery A B Z <: Top":               "2:7: A is used here with an argument",
		"A : B x":                                 "1:7: there is no parameter x here",
		"A x : x":                                 "1:7: a class cannot inherit from its own parameter",
		"query Top A <: A":                        "1:7: Top takes no argument",
		"query A <:":                              `1:9: expected a type after "<:"`,
		"qeury A <: A":                            `did you mean "query"?`,
		"covariant Z\nquery Z <: Z":               `1:11: "Z" has no parameter`,
		"covariant A\ninvariant A\nZ : A Top":     `2:11: "A" is listed here as invariant`,
		"A y : B y":                               `1:1: a rule starts with "C x :"`,
		strings.Repeat("?\n", 60) + "query A <: ": "11 more errors",
	} {
		if _, err := parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestAllFaultsComeAtOnce(t *testing.T) {
	_, err := parse("A : A\nB x : C C x\nquery x <: A\n")
	if all, ok := errors.AsType[*multierror.Error](err); !ok || all.Len() != 3 {
		t.Errorf("got %v, want three errors", err)
	}
}

func TestValidateRefusesMalformedValues(t *testing.T) {
	for _, program := range []ir.Program{
		{Classes: []ir.Class{{Name: "A"}, {Name: "A"}}},
		{Classes: []ir.Class{{Name: "A", Bases: []ir.Type{{}}}}},
		{Classes: []ir.Class{{Name: "A", Bases: []ir.Type{{7, ir.Param}}}}},
		{Classes: []ir.Class{{Name: "A"}}, Queries: []ir.Query{{Sub: ir.Type{0}, Super: ir.Type{ir.Top}}}},
	} {
		if program.Validate() == nil {
			t.Errorf("%+v passed", program)
		}
	}
}

func TestFeatures(t *testing.T) {
	for text, want := range map[string][2]bool{
		"covariant A B\nA x : B A x":                  {false, false},
		"covariant A B\nA x : B A A x":                {false, true},
		"A x : N N A x":                               {true, false},
		"A x : N B N x\nB x : N N N x":                {true, false},
		"A x : N B N x\nB x : N A N x":                {true, true},
		"invariant C\nC x : N N C C x":                {true, true},
		"invariant C\nC x : N N C C Z\nquery Z <: Z ": {true, false},
	} {
		program, err := parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := [2]bool{program.Contravariant(), program.Expansive()}; got != want {
			t.Errorf("%q: contravariant and expansive are %v, want %v", text, got, want)
		}
	}
}

func TestTextRoundTrips(t *testing.T) {
	names := []string{"x", "Top", "query", ":", "<:", "a b", "#c", "\"", "", "é\n", "covariant", "\u00a0", " -> ", "\xff"}
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		program := generate.Table(random)
		for i, pick := range random.Perm(len(names))[:len(program.Classes)] {
			program.Classes[i].Name = names[pick]
		}
		query, err := generate.Query(random, program, 5)
		if err != nil {
			t.Fatal(err)
		}
		program.Queries = []ir.Query{query}
		again, err := parse(program.String())
		if err != nil || again.String() != program.String() || again.Rules() != program.Rules() {
			t.Fatalf("seed %d:\n%s\ncame back as\n%v\n%v", seed, program, again, err)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("covariant Co\ninvariant Inv\nC x : N N C x\nD : N N D\n\"a b\" : Co Top\nquery C Z <: N Inv Z\n")
	f.Add(everyForm)
	f.Fuzz(func(t *testing.T, text string) {
		program, err := parse(text)
		if err != nil {
			return
		}
		again, err := parse(program.String())
		if err != nil || again.String() != program.String() || again.Expansive() != program.Expansive() {
			t.Fatalf("%q came back as %q, %v", program, again, err)
		}
	})
}
