package testscripts

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

func numbered(count int, format string) []string {
	texts := make([]string, count)
	for i := range texts {
		texts[i] = fmt.Sprintf(format, i, i+1)
	}
	return texts
}

func lexicon(words int) string {
	return "S -> N V N\nV -> 'sees'\n" + strings.Join(numbered(words, "N -> 'w%[1]d'\n"), "")
}

func chainOfClasses(classes int) string {
	return "class C0\n" + strings.Join(numbered(classes, "class C%[2]d : C%[1]d\n"), "") + fmt.Sprintf("query C%d <: C0\n", classes)
}

func twoUnions(items int) string {
	names := numbered(items, "C%[1]d")
	sub := strings.Join(names, " | ")
	slices.Reverse(names)
	return strings.Join(numbered(items, "class C%[1]d\n"), "") + "query " + sub + " <: " + strings.Join(names, " | ") + "\n"
}

// runOn runs a text as a file, and returns what subc printed and how it ended.
func runOn(t testing.TB, name, text string, words ...string) (string, *os.ProcessState) {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	writeFile(t, path, text)
	cmd := exec.CommandContext(t.Context(), "subc", append([]string{"run", path}, words...)...)
	output, _ := cmd.CombinedOutput()
	return string(output), cmd.ProcessState
}

func TestLargeInputIsAnsweredOrRefused(t *testing.T) {
	t.Parallel()
	items := strings.Repeat("a,", 1_100_000)
	parts := lexicon(1500) + "S -> N V\nN -> 'sees' | Adj N\n" + strings.Join(numbered(400, "Adj -> 'a%[1]d'\n"), "")
	oldChain := strings.Join(numbered(3000, "C%[2]d : C%[1]d\n"), "")
	for _, test := range []struct{ name, text, word, want string }{
		{"items.yaml", "blank: _\nstart state: q\ntable: {q: {[" + items + "a]: R}}", "a", "limit of 500000 keys and items"},
		{"fields.tm", "start q\naccept y\nq a -> y a R\ninput " + strings.Repeat("a ", 1_000_001), "a", ":4:1: this line passes the limit"},
		{"line.txt", strings.Repeat("a ", 5_000_000), "a", "cannot tell the format"},
		{"tags.jff", "<structure>" + strings.Repeat("<a/>", 4_000_000), "a", "limit of 4000000 tags"},
		{"nested.bnf", "<s> ::= " + strings.Repeat("[", 30_000) + "<s>" + strings.Repeat("]", 30_000), "a", "limit of 200 levels"},
		{"counted.ebnf", `s = 20000 * ["a"], "b" | "c";`, "a", "past the limit of 400"},
		{"choices.y", "%%\ns : " + strings.Repeat("A|", 200_000) + "B;", "A", "limit of 400000 names and marks"},
		{"queries.sub", "A : B\n" + strings.Repeat("query A <: B\n", 250_001), "", "limit of 250000 queries"},
		{"lexicon.cfg", parts, "a7 a399 w1499 sees sees", "verdict +accept"},
		{"lexicon.cfg", parts, "w1 a7 sees w2", "verdict +reject"},
		{"lexicon.cfg", parts, "w1 w3 w2", "verdict +reject"},
		{"chain.sub", chainOfClasses(4000) + "query C3 <: C3999\n", "", "(?s)verdict +accept.*verdict +reject"},
		{"old-chain.sub", oldChain + "query C3000 <: C7\nquery C2000 <: C2001\n", "", "(?s)verdict +accept.*verdict +reject"},
		{"unions.sub", twoUnions(5000), "", "verdict +accept"},
	} {
		output, _ := runOn(t, test.name, test.text, slices.DeleteFunc([]string{test.word}, func(word string) bool { return word == "" })...)
		if !regexp.MustCompile(test.want).MatchString(output) {
			t.Errorf("%s: got %.300s", test.name, output)
		}
	}
}

// A large file's format is told from its two ends.
func TestALargeMachineIsStillRecognised(t *testing.T) {
	t.Parallel()
	const states = 90_000
	for name, text := range map[string]string{
		"tm":       "start q0\naccept q1\n" + strings.Join(numbered(states, "q%[1]d _ -> q%[2]d one R\n"), ""),
		"metamath": "!ENTRY = 1 R HALT 1 R q0\n" + strings.Join(numbered(states, "q%[1]d = 1 R q%[1]d 0 L HALT\n"), ""),
		"yaml":     "table:\n" + strings.Join(numbered(states, "  q%[1]d:\n    _: {R: q%[2]d}\n"), "") + fmt.Sprintf("  q%d:\nblank: _\nstart state: q%[1]d\n", states),
	} {
		if output, ended := runOn(t, "machine", text); ended.ExitCode() != 0 || len(text) < 2<<20 {
			t.Errorf("%s of %d bytes: got %.300s", name, len(text), output)
		}
	}
}

// BenchmarkTenTimesTheInput reads, lowers and solves in the library, so that the start of the command is in neither side.
func BenchmarkTenTimesTheInput(b *testing.B) {
	for _, test := range []struct {
		name  string
		text  func(int) string
		size  int
		words []string
	}{
		{"lexicon.cfg", lexicon, 180, []string{"w1 sees w2"}},
		{"chain.sub", chainOfClasses, 400, nil},
		{"unions.sub", twoUnions, 70, nil},
	} {
		b.Run(test.name, func(b *testing.B) {
			job := func(size int) func() {
				text := test.text(size)
				return func() { mustAccept(b, test.name, text, test.words) }
			}
			small, large := job(test.size), job(10*test.size)
			seconds := medians(21, small, large)
			atMost(b, "x-time", seconds[1]/seconds[0], 15)
			atMost(b, "x-memory", allocated(large)/allocated(small), 15)
		})
	}
}

func mustAccept(b *testing.B, name, text string, words []string) {
	b.Helper()
	file, err := source.Read(name, strings.NewReader(text))
	if err != nil {
		b.Fatal(err)
	}
	read, err := pipeline.Read(file, kind.Options{Options: formats.Options{Words: words}})
	if err != nil {
		b.Fatal(err)
	}
	problem, err := read.Lower(b.Context(), lower.Options{})
	if err != nil {
		b.Fatal(err)
	}
	answers, err := problem.Solve(b.Context(), machine.Limits{Steps: 1e8})
	if err != nil || answers[0].Verdict != solve.Accept {
		b.Fatal(answers, err)
	}
}

func allocated(job func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	job()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}
