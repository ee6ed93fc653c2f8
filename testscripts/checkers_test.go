package testscripts

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/python"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/fuzz"
	"github.com/subtyping-machines/subc/checkers/probe"
)

// The same suite runs on every tool, and on Roslyn wherever it is present.
func TestEveryChecker(t *testing.T) {
	t.Parallel()
	yes, no := palindromePair(40)
	for _, tool := range checkers.Tools() {
		t.Run(tool.Name, func(t *testing.T) {
			t.Parallel()
			need(t, tool.Name)
			// More rejected queries than any tool's cap on errors, and all three variances.
			table := filepath.Join(t.TempDir(), "many.sub")
			queries := "query Co Cat <: Co Animal\nquery Vet Animal <: Vet Cat\nquery Inv Cat <: Inv Cat\nquery Kitten <: Co Top\n" +
				strings.Repeat("query Inv Cat <: Inv Animal\nquery Vet Cat <: Vet Animal\n", 130) + "query Kitten <: Animal\n"
			writeFile(t, table, "covariant Co\ninvariant Inv\nCat : Animal\nKitten : Cat\nKitten : Co Cat\n"+queries)
			requireBothVerdicts(t, agreeing(t, table, "--checker", tool.Name))
			if language, _ := targets.Named(tool.Language); language.Has(backends.Stepped) {
				requireBothVerdicts(t, agreeing(t, "palindromes", "abba", "abab", "--encoding", "compact", "--pack", "2", "--style", "stepped", "--checker", tool.Name))
			}
			report := agreeing(t, "palindromes", yes, no, "--style", "auto", "--checker", tool.Name)
			requireBothVerdicts(t, report)
			if style := report.Cases[0].Results[0].Style; (style == "stepped") != slices.Contains([]string{"pyright", "ty", "pyrefly", "csc", "tsc"}, tool.Name) {
				t.Errorf("it got the %s style", style)
			}
		})
	}
}

func writeFile(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

// CPython's method resolution order is stricter than any checker's.
func TestRandomTablesImportUnderCPython(t *testing.T) {
	t.Parallel()
	need(t, "python3")
	dir := t.TempDir()
	const cases = 1000
	for number := range cases {
		c, err := fuzz.Generate(t.Context(), 3, number)
		if err != nil {
			t.Fatal(err)
		}
		emitted, err := python.Language().Emit(c.Program, backends.Options{Name: fmt.Sprint("case", number)})
		if err != nil {
			t.Fatal(err)
		}
		writeFile(t, filepath.Join(dir, emitted.FileName), emitted.Source)
	}
	cmd := exec.CommandContext(t.Context(), "python3", "-B", "-c", fmt.Sprintf("for i in range(%d): __import__(f'case{i}')", cases))
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, output)
	}
}

// A check trusts the survey in place of a probe, so the survey is measured again here. Roslyn's is the one that CI cannot confirm.
func TestSurveyedLimitsHold(t *testing.T) {
	t.Parallel()
	for _, tool := range checkers.Tools() {
		t.Run(tool.Name, func(t *testing.T) {
			t.Parallel()
			need(t, tool.Name)
			isSlow := slices.Contains([]string{"mypy", "javac", "ecj", "scalac"}, tool.Name)
			found, _ := checkers.Find(t.Context(), tool.Name)
			for _, column := range checkers.Columns([]*checkers.Checker{found}, backends.Spellings()) {
				t.Run(string(column.Spelling), func(t *testing.T) {
					want, known := tool.Surveyed(backends.Subtyping, column.Spelling)
					// A short run still confirms each silent limit, since verdicts rest on those.
					if isSlow && !probe.Failure(want.Past).Silent() {
						takesLong(t)
					}
					options := probe.Options{Spelling: column.Spelling, Ceiling: want.Depth}
					// A timeout depends on the computer, so only the depth before it is confirmed.
					if probe.Failure(want.Past).Silent() {
						options.Ceiling++
					} else {
						want.Past = ""
					}
					got, _, err := probe.Measure(t.Context(), found, options)
					// javac's crash comes and goes, and no verdict rests on it.
					if tool.Name == "javac" && got.Past == probe.Crashes && !got.Binding() {
						return
					}
					if err != nil || !known || got.Depth != want.Depth || string(got.Past) != want.Past {
						t.Errorf("got %v, %v; want %v", got, err, want)
					}
				})
			}
		})
	}
}

func manyStates(t testing.TB, states int) string {
	t.Helper()
	var text strings.Builder
	text.WriteString("start s0\naccept s1\ninput a b\ns0 _ -> s1 a R\ns0 a -> t0 a R\n")
	for i := range states {
		fmt.Fprintf(&text, "t%d _ -> t%d a R\nt%[1]d a -> t%[2]d a L\n", i, i+1)
	}
	path := filepath.Join(t.TempDir(), "many.tm")
	writeFile(t, path, text.String())
	return path
}

func TestNoTableIsTooWide(t *testing.T) {
	t.Parallel()
	takesLong(t)
	need(t, "javac", "ecj", "mcs")
	many := manyStates(t, 1000)
	for _, args := range [][]string{{"--checker", "javac,ecj"}, {"--checker", "mcs", "--encoding", "compact"}, {"--checker", "mcs", "--style", "auto"}} {
		requireBothVerdicts(t, agreeing(t, append([]string{many, "", "b"}, args...)...))
	}
	yes, no := palindromePair(60)
	requireBothVerdicts(t, agreeing(t, "palindromes", yes, no, "--encoding", "compact", "--pack", "auto", "--checker", "javac,mcs"))
}

// The tests' Python may be older than the syntax, so each class is rewritten as 3.12 does it: with Generic last.
func TestInferredTablesHaveAMethodOrderUnderCPython(t *testing.T) {
	t.Parallel()
	need(t, "python3")
	const checked = `
import re, sys
for text in sys.stdin.read().split("# Generated"):
    classes = {"Generic": type("Generic", (), {})}
    for name, generic, bases in re.findall(r"^class (\w+)(\[T\])?(?:\(([^)]*)\))?:", text, re.M):
        heads = re.findall(r"(?:^|,)\s*(\w+)", bases) + ["Generic"] * bool(generic)
        classes[name] = type(name, tuple(classes[head] for head in heads), {})
`
	var files strings.Builder
	unspellable := 0
	for number := range 6000 {
		c, err := fuzz.Generate(t.Context(), 2, number)
		if err != nil {
			t.Fatal(err)
		}
		if emitted, err := python.Language().Emit(c.Program, backends.Options{Spelling: backends.Inferred}); err == nil {
			files.WriteString(emitted.Source)
		} else {
			unspellable++
		}
	}
	cmd := exec.CommandContext(t.Context(), "python3", "-c", checked)
	cmd.Stdin = strings.NewReader(files.String())
	if output, err := cmd.CombinedOutput(); err != nil || unspellable == 0 || unspellable > 600 {
		t.Errorf("%d tables were left out; %v\n%s", unspellable, err, output)
	}
}
