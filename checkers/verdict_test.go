package checkers

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
)

func ExampleFind() {
	checker, _ := Find(context.Background(), "mypy=/no/such/mypy")
	fmt.Println(checker.Tool.Language, "-", checker.Missing)
	// Output: python - there is no file /no/such/mypy
}

// The real tools are run in testscripts. These are the endings that are hard to provoke there.
func TestOnlyAMismatchOnItsOwnLinesRejects(t *testing.T) {
	const mismatch = "p.py:20: error: Incompatible return value type  [return-value]\n"
	for name, test := range map[string]struct {
		tool *Tool
		exit process.Exit
		want []Verdict
	}{
		"a mismatch":              {named("mypy"), process.Exit{Code: 1, Stdout: mismatch}, []Verdict{Accept, Reject}},
		"another error there":     {named("mypy"), process.Exit{Code: 1, Stdout: "p.py:10: error: Name \"A\" is not defined  [name-defined]"}, []Verdict{Refused, Accept}},
		"an error in the table":   {named("mypy"), process.Exit{Code: 1, Stdout: "p.py:3: error: No  [misc]\n" + mismatch}, []Verdict{Refused, Refused}},
		"an error without a line": {named("mypy"), process.Exit{Code: 1, Stdout: "p.py: error: No\n" + mismatch}, []Verdict{Refused, Refused}},
		"an exit code alone":      {named("mypy"), process.Exit{Code: 1}, []Verdict{Crash, Crash}},
		"a crash after an error":  {named("mypy"), process.Exit{Code: -1, Signal: syscall.SIGABRT, Stdout: mismatch}, []Verdict{Crash, Crash}},
		"interpreted mypy":        {named("mypy"), process.Exit{Code: 2, Stderr: "p.py:20: error: INTERNAL ERROR\nRecursionError: maximum recursion depth exceeded"}, []Verdict{Overflow, Overflow}},
		"a class named so":        {named("mypy"), process.Exit{Code: 1, Stdout: "p.py:20: error: got RecursionError  [return-value]"}, []Verdict{Accept, Reject}},
		"mcs overflows":           {named("mcs"), process.Exit{Code: 1, Stderr: "p.cs(20,9): error CS0584: Internal compiler error: The requested operation caused a stack overflow."}, []Verdict{Overflow, Overflow}},
		"mcs past column 255":     {named("mcs"), process.Exit{Code: 1, Stderr: "p.cs(20,255+): error CS0029: Cannot implicitly convert"}, []Verdict{Accept, Reject}},
		"pyright checks no file":  {named("pyright"), process.Exit{Stdout: `{"generalDiagnostics": [], "summary": {"filesAnalyzed": 0}}`}, []Verdict{Refused, Refused}},
	} {
		answers := answersTo(test.tool, &test.exit, &backends.Program{Queries: []backends.Span{{First: 10, Last: 10}, {First: 20, Last: 20}}})
		if got := []Verdict{answers[0].Verdict, answers[1].Verdict}; !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, answers, test.want)
		}
	}
}

func TestASteppedQueryThatDoesNotFinishIsNoRejection(t *testing.T) {
	const lost = "p.py:21: error: Expression is of type \"Any\", not \"Done\"  [assert-type]\n"
	for output, want := range map[string]Answer{
		"p.py:15: error: No overload matches \"A\"  [call-overload]\n" + lost: {Reject, ""},
		"p.py:15: error: No overload matches \"tuple[Any]\"  [call-overload]": {Refused, "the type decayed to Any or Unknown on the way"},
		lost: {Refused, "the type decayed to Any or Unknown on the way"},
		"p.py:21: error: Expression is of type \"A\", not \"Done\"  [assert-type]": {Refused, "out of fuel after 11 calls; raise --fuel"},
	} {
		program := &backends.Program{Style: backends.Stepped, Queries: []backends.Span{{First: 10, Last: 20, Finish: 21}}}
		if answers := answersTo(named("mypy"), &process.Exit{Code: 1, Stdout: output}, program); answers[0] != want {
			t.Errorf("%s: got %v, want %v", output, answers[0], want)
		}
	}
}

// The transcripts are what the real Roslyn printed. Each is read with a query on the lines that its program had.
func TestRoslynsRealOutput(t *testing.T) {
	files := transcripts(t, "testdata/roslyn.txtar")
	subtyping := &backends.Program{Queries: []backends.Span{{First: 134, Last: 134}}}
	stepped := &backends.Program{Style: backends.Stepped, Queries: []backends.Span{{First: 107, Last: 121, Finish: 122}}}
	for _, test := range []struct {
		name    string
		program *backends.Program
		want    Verdict
		note    string
	}{
		{"accepted", subtyping, Accept, ""}, {"rejected", subtyping, Reject, ""}, {"past-its-limit", subtyping, Reject, ""},
		{"stepped-rejected", stepped, Reject, ""}, {"new-form-rejected", stepped, Reject, ""}, {"new-form-out-of-fuel", stepped, Refused, "out of fuel"},
		{"too-many-locals", stepped, Refused, "CS0204"}, {"too-complex", subtyping, Overflow, "CS8078"},
		{"ill-formed", subtyping, Refused, "CS1961"}, {"stack-overflow", subtyping, Overflow, "Stack overflow"},
	} {
		status, err := strconv.Atoi(strings.TrimSpace(files[test.name+"/status"]))
		answers := answersTo(named("csc"), &process.Exit{Code: status, Stdout: files[test.name+"/stdout"], Stderr: files[test.name+"/stderr"]}, test.program)
		if err != nil || answers[0].Verdict != test.want || !strings.Contains(answers[0].Note, test.note) {
			t.Errorf("%s: got %v, %v", test.name, answers[0], err)
		}
	}
	version := named("csc").spec.Version.FindStringSubmatch(files["version/stdout"])
	if version == nil || !(&Checker{Tool: named("csc"), version: version[1]}).IsSurveyed() {
		t.Errorf("the version is read as %q", version)
	}
}

func transcripts(t *testing.T, path string) map[string]string {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	files := map[string]string{}
	for _, file := range archive.Files {
		files[file.Name] = string(file.Data)
	}
	return files
}

// An error in a declaration stops Roslyn before the bodies, so a query without an error is then not accepted.
func TestRoslynsRealOutputOnTrees(t *testing.T) {
	files := transcripts(t, "testdata/roslyn-types.txtar")
	for name, want := range map[string]map[int]Verdict{
		"queries": {2: Accept, 3: Accept, 4: Reject, 5: Reject, 6: Reject, 7: Reject, 8: Reject}, "members": {5: Refused}, "bounds": {4: Refused},
	} {
		program := &backends.Program{}
		for _, line := range slices.Sorted(maps.Keys(want)) {
			program.Queries = append(program.Queries, backends.Span{First: line, Last: line})
		}
		answers := answersTo(named("csc"), &process.Exit{Code: 1, Stdout: files[name+"/stdout"]}, program)
		for i, span := range program.Queries {
			if answers[i].Verdict != want[span.First] {
				t.Errorf("%s, line %d: got %v", name, span.First, answers[i])
			}
		}
	}
}

func named(name string) *Tool {
	found, _ := ToolNamed(name)
	return found
}

func answersTo(tool *Tool, exit *process.Exit, program *backends.Program) []Answer {
	answers, _ := tool.interpret(exit, tool.spec.Read(exit), program, Limits{})
	return answers
}
