package cases

import (
	"flag"
	"regexp"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

var readBack = flag.Int("read-back", 80, "the number of cases whose Python is read back")

var namesInReason = regexp.MustCompile(`^line \d+: | of \w+ in \w+`)

func TestThePythonOfACaseReadsBackWithNoVerdictReversed(t *testing.T) {
	language, _ := targets.Named("python")
	for _, spelling := range backends.Spellings() {
		t.Run(string(spelling), func(t *testing.T) {
			t.Parallel()
			generator := New(Options{Generator: LatestGenerator, Seed: 1, Language: language, Spelling: spelling})
			same, unknown, reasons := 0, 0, map[string]int{}
			for number := range *readBack {
				c, err := generator.Case(t.Context(), number)
				if err != nil {
					t.Fatal(err)
				}
				if !c.Verdict.Decided() || language.Fits(c.Program, backends.Subtyping, spelling) != nil {
					continue
				}
				written, err := language.Emit(c.Program, backends.Options{Spelling: spelling})
				if err != nil {
					t.Fatal(err)
				}
				for query, got := range answersIn(t, written) {
					switch want := c.Results()[query].Verdict; got.Verdict {
					case want:
						same++
					case solve.Unknown:
						unknown++
						reasons[namesInReason.ReplaceAllString(got.Reason, "")]++
					case solve.Accept, solve.Reject, solve.Loop:
						t.Fatalf("case %d, line %d: %s, since %s, in\n%s", number, got.Line, got.Verdict, got.Reason, written.Source)
					}
				}
			}
			t.Log(same, "are the same, and", unknown, "unknown:", reasons)
			if unknown*10 > same {
				t.Error("too many are unknown")
			}
		})
	}
}

// answersIn reads an emitted program, which must have the queries that it was made from.
func answersIn(t *testing.T, written *backends.Program) (answers []python.Answer) {
	t.Helper()
	file, _ := source.Read(written.FileName, strings.NewReader(written.Source))
	module, err := python.Read(file)
	if err != nil || len(module.Queries) != len(written.Queries) {
		t.Fatalf("%v, or a query is lost, in\n%s", err, written.Source)
	}
	solver, err := solve.New(module.Program)
	if err != nil {
		t.Fatal(err)
	}
	for query := range module.Queries {
		answer, err := module.Solve(t.Context(), solver, query, 100_000, nil)
		if err != nil {
			t.Fatal(err)
		}
		answers = append(answers, answer)
	}
	return answers
}
