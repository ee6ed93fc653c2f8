package testscripts

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/source"
)

func inCorpus(file string) string { return filepath.Join(os.Getenv("SUBC_CORPUS"), file) }

// run fails if the simulator and the solver contradict each other, and marks its counts as partial if the solver does not finish.
func TestCorpusCases(t *testing.T) {
	t.Parallel()
	need(t, "corpus")
	listing, err := os.ReadFile(inCorpus("cases.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	type answer struct {
		Verdict string
		Steps   int
		Partial bool
	}
	converted := filepath.Join(t.TempDir(), "converted.tm")
	for _, row := range strings.Split(strings.TrimSpace(string(listing)), "\n")[1:] {
		fields := strings.Split(row, "\t")
		file, word := inCorpus(fields[0]), fields[1]
		steps, _ := strconv.Atoi(fields[3])
		want := answer{Verdict: strings.Replace(fields[2], "halt", "accept", 1), Steps: steps}
		subc(t, "convert", file, word, "-o", converted)
		for _, args := range [][]string{{file, word}, {file, word, "--encoding", "grigore"}, {file, word, "--pack", "2"}, {file, word, "--encoding", "compact"}, {converted}} {
			if got := subcJSON[answer](t, append([]string{"run"}, args...)...); got != want {
				t.Errorf("%s as %q: got %+v", row, args, got)
			}
		}
	}
}

func TestCorpusInRealCheckers(t *testing.T) {
	t.Parallel()
	takesLong(t)
	need(t, "corpus", "mypy", "javac", "mcs")
	for _, args := range [][]string{
		{"yaml/aepsilon__palindrome.yaml", "aba", "ab"},
		{"jflap/oibra__test_tm.jff", "0011", "001"},
		{"morphett/awmorp__palindrome.txt", "11", "10"},
		{"ugarte/rozek__Marvin-Minsky-UTM.txt", "M01Y00X00011Y0", "0"},
		{"bbchallenge/sligocki__4x2-107-13", ""},
		{"jflap/ldcas-uc3m__MT-0B.jff", "abba", "?"},
	} {
		args[0] = inCorpus(args[0])
		if report := agreeing(t, append(args, "--checker", "mypy,javac,mcs")...); len(args) > 2 {
			requireBothVerdicts(t, report)
		}
	}
}

func inAutomata(file string) string { return filepath.Join(os.Getenv("SUBC_AUTOMATA"), file) }

func TestAutomataCases(t *testing.T) {
	t.Parallel()
	need(t, "automata")
	type answer struct {
		Verdict string
		Partial bool
	}
	for _, row := range strings.Split(strings.TrimSpace(readFile(t, inAutomata("cases.tsv"))), "\n")[1:] {
		fields := strings.Split(row, "\t")
		if got := subcJSON[answer](t, "run", inAutomata(fields[0]), fields[1]); got != (answer{Verdict: fields[2]}) {
			t.Errorf("%s: got %+v", row, got)
		}
	}
}

func TestAutomataInRealCheckers(t *testing.T) {
	t.Parallel()
	takesLong(t)
	need(t, "automata", "mypy", "javac", "mcs")
	for _, args := range [][]string{
		{"fa/OpenDSA__DFACOMPno3a.jff", "aaaabbab", "bbababa", "--checker", "mypy,javac"},
		{"pda/OpenDSA__PDAwcwR.jff", "abcba", "bbcca", "--checker", "mypy,javac"},
		{"grammar/ambiguous.cfg", "aaabbbcccddd", "aaabbbccdddd", "--checker", "mypy,javac,mcs"},
	} {
		args[0] = inAutomata(args[0])
		requireBothVerdicts(t, agreeing(t, args...))
	}
}

func TestChainsOfThirtyCalls(t *testing.T) {
	t.Parallel()
	takesLong(t)
	need(t, "automata", "mypy", "javac", "python3")
	for name, chain := range map[string]string{
		"dot": `.digraph("g").node("n")` + strings.Repeat(`.edge("a").to("b").and_("c").style("d")`, 7),
		"sql": `.select().asterisk().from_().table("t").where().not_()` + strings.Repeat(`.column("x").eq().integer(1).and_()`, 5) + `.not_().column("y").lt().integer(2)`,
	} {
		dir, class := t.TempDir(), strings.ToUpper(name[:1])+name[1:]
		writeFile(t, filepath.Join(dir, name+".cfg"), readFile(t, inAutomata("grammar/typelevelLR__"+name+".cfg")))
		subc(t, "fluent", filepath.Join(dir, name+".cfg"), "--target", "python,java", "-o", dir)
		for calls, right := range map[string]bool{chain: true, strings.Replace(chain, ".and_(", ".and_("+map[string]string{"dot": `"c").shape(`, "sql": ").and_("}[name], 1): false} {
			writeFile(t, filepath.Join(dir, "use.py"), fmt.Sprintf("import %s\nprint(len(%[1]s.start()%s.done()))\n", name, calls))
			writeFile(t, filepath.Join(dir, "Use.java"), fmt.Sprintf(
				"class Use { public static void main(String[] a) { System.out.println(%s.done(%[1]s.start()%s).size()); } }", class, strings.ReplaceAll(calls, "_(", "(")))
			for command, objection := range map[string]string{
				"mypy --strict use.py >&2 && python3 use.py":                                      "Invalid self argument",
				"javac -Xlint:all -Werror -d out Use.java " + class + ".java && java -cp out Use": "incompatible types",
			} {
				cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
				cmd.Dir = dir
				output, err := cmd.CombinedOutput()
				if right && !strings.HasSuffix(string(output), "30\n") || !right && (err == nil || !strings.Contains(string(output), objection)) {
					t.Errorf("%s, %s: %v\n%.500s", command, calls, err, output)
				}
			}
		}
	}
}

// None of the project's own files is taken for a source, unless it is one.
func TestOwnFilesAreNoMachines(t *testing.T) {
	t.Parallel()
	takesLong(t)
	refused := 0
	err := filepath.WalkDir("..", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			if slices.Contains([]string{".git", "bin", "dist", "out", "examples", "inputs", "released"}, filepath.Base(path)) || path == "../ir/automata/testdata" {
				return fs.SkipDir
			}
			return err
		}
		if slices.Contains([]string{".py", ".pyi"}, filepath.Ext(path)) {
			return nil
		}
		file, err := source.Read(path, strings.NewReader(readFile(t, path)))
		if err == nil {
			_, err = pipeline.Read(file, kind.Options{})
		}
		if refused++; err == nil || strings.Contains(err.Error(), "\n") {
			t.Errorf("%s: got %.300v", path, err)
		}
		return nil
	})
	if err != nil || refused < 100 {
		t.Errorf("%d files were refused: %v", refused, err)
	}
}

func TestFamousFormatsCompileAtSize(t *testing.T) {
	t.Parallel()
	const states = 5000
	metamath, parsimony := "!ENTRY = 1 R q0 1 R q0\n", "States: 5001\nSTART s:\n a -> q0; R; b\n"
	for i := range states {
		next, far := fmt.Sprint("q", i+1), fmt.Sprint("q", i*7%states)
		if i == states-1 {
			next = "HALT"
		}
		metamath += fmt.Sprintf("q%d = 1 R %s 0 L %s\n", i, next, far)
		parsimony += fmt.Sprintf("q%d:\n a -> %s; R; b\n b -> %s; L; a\n", i, next, far)
	}
	for _, text := range []string{metamath, parsimony} {
		dir := t.TempDir()
		writeFile(t, dir+"/famous", text)
		if paths := subc(t, dir+"/famous", "--target", "python,java,csharp", "-o", dir); strings.Count(paths, "famous.") != 3 {
			t.Errorf("got %s", paths)
		}
		if ran := subcJSON[struct{ Steps int }](t, "run", dir+"/famous"); ran.Steps != states+1 {
			t.Errorf("got %d steps", ran.Steps)
		}
	}
}
