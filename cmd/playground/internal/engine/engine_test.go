package engine

import (
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/cmd/internal/usual"
	"github.com/subtyping-machines/subc/ir/solve"
)

const (
	even  = "start even\naccept yes\ninput a\neven a -> odd a R\nodd a -> even a R\neven _ -> yes _ S\n"
	table = "class A\nclass B : A\nquery B <: A\n"
)

func TestVerdicts(t *testing.T) {
	for _, test := range []struct {
		source  string
		request Request
		want    solve.Verdict
	}{
		{even, Request{Word: new("aa"), Encoding: "compact", Pack: "auto"}, solve.Accept},
		{even, Request{Word: new("a"), Pack: "2"}, solve.Reject},
		{even, Request{Word: new("a"), Start: "odd"}, solve.Accept},
		{even, Request{Word: new("aaaa"), Steps: "2"}, solve.Unknown},
		{"(a|b)*abb\n", Request{Word: new("aabb"), Format: "regex"}, solve.Accept},
		{"(a|b)*abb\n", Request{Word: new("abab"), Format: "regex"}, solve.Reject},
		{"S -> a S b | e\n", Request{Word: new("ab"), Empty: "e"}, solve.Accept},
		{"S -> a S b | e\n", Request{Word: new("ab"), Empty: "none"}, solve.Reject},
		{"1RB1LB_1LA1RZ", Request{}, solve.Accept},
		// These fields are left over from a machine.
		{table, Request{Word: new("aa"), Encoding: "grigore", Pack: "3"}, solve.Accept},
		{table + "query A <: B\nquery B <: B\n", Request{}, solve.Reject},
	} {
		reply := new(Engine).Answer(t.Context(), test.request, []byte(test.source))
		if reply.Outcome == nil || reply.Outcome.Verdict != test.want || reply.Outcome.Program.Source == "" {
			t.Errorf("%q with %+v: got %+v, %+v; want %s", test.source, test.request, reply.Problems, reply.Outcome, test.want)
		}
	}
}

func TestProblemsHaveTheirPlace(t *testing.T) {
	for _, test := range []struct {
		source  string
		request Request
		want    Problem
	}{
		{even + "odd _ -> no _ X\n", Request{Word: new("a")}, Problem{Line: 7, Message: `"X"`}},
		{even, Request{Word: new("b")}, Problem{Message: "not in the input alphabet", OfWord: true}},
		{even, Request{Steps: "many"}, Problem{Message: "--max-steps"}},
		{even, Request{Charset: "klingon"}, Problem{Message: "no code page"}},
		{"class A\nquery A <: C\n", Request{Word: new("a")}, Problem{Line: 2, Message: "C"}},
		{"class A\n", Request{}, Problem{Message: "has no query"}},
		{"start s\x00", Request{Decode: true}, Problem{Line: 1, Message: "NUL"}},
	} {
		reply := new(Engine).Answer(t.Context(), test.request, []byte(test.source))
		if reply.Outcome != nil || len(reply.Problems) == 0 {
			t.Errorf("%q has no error", test.source)
		} else if got := reply.Problems[0]; got.Line != test.want.Line || got.OfWord != test.want.OfWord || !strings.Contains(got.Message, test.want.Message) {
			t.Errorf("%q: got %+v, want %+v", test.source, got, test.want)
		}
	}
}

func TestEveryProgramHasItsCommandOrAReason(t *testing.T) {
	for _, language := range targets.All() {
		for _, style := range []backends.Style{backends.Subtyping, backends.Stepped} {
			for _, spelling := range backends.Spellings() {
				request := Request{Name: "even.tm", Word: new("aa"), Target: language.Name, Style: string(style), Spelling: string(spelling)}
				program := new(Engine).Answer(t.Context(), request, []byte(even)).Outcome.Program
				if program.Source == "" && (len(program.Remarks) != 1 || language.Has(style) && spelling == backends.Declared) ||
					program.Source != "" && !strings.HasSuffix(program.Command, " even"+language.Extension) {
					t.Errorf("%+v: the command is %q, and the remarks %q", request, program.Command, program.Remarks)
				}
			}
		}
	}
}

func TestOnlyADeepProgramGetsAWarning(t *testing.T) {
	for word, warnings := range map[string]int{"": 0, "aaaa": 1, strings.Repeat("a", 600): 2} {
		program := (&Engine{Cutoffs: usual.Cutoffs()}).Answer(t.Context(), Request{Word: &word, Target: "typescript"}, []byte(even)).Outcome.Program
		if len(program.Remarks) != warnings {
			t.Errorf("%q: %q", word, program.Remarks)
		}
	}
}

func TestALongListOfQueriesIsCutButAllOfItCounts(t *testing.T) {
	outcome := new(Engine).Answer(t.Context(), Request{}, []byte(table+strings.Repeat("query B <: A\n", 500)+"query A <: B\n")).Outcome
	if outcome.Verdict != solve.Reject || outcome.Omitted == "" || strings.Count(outcome.Proofs, "<details") != 30 {
		t.Error(outcome.Verdict, outcome.Omitted, outcome.Facts)
	}
}

func TestABadWordSpoilsOnlyItsOwnRow(t *testing.T) {
	rows := new(Engine).Answer(t.Context(), Request{List: []string{"aa", "b", "", "a"}}, []byte(even)).Rows
	if len(rows) != 4 || rows[0].Verdict != solve.Accept || rows[2].Verdict != solve.Accept {
		t.Fatalf("%+v", rows)
	}
	if rows[1].Verdict != "" || !strings.Contains(rows[1].Reason, "input alphabet") || !strings.Contains(rows[3].Reason, `"odd"`) {
		t.Errorf("%+v", rows)
	}
}
