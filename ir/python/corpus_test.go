package python_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

func read(name, text string) (*python.Module, error) {
	file, err := source.Read(name, strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	return python.Read(file)
}

func answersOf(t testing.TB, module *python.Module) (answers []python.Answer) {
	t.Helper()
	solver, err := solve.New(module.Program)
	if err != nil {
		t.Fatalf("%s: %v", module.FileName, err)
	}
	for query := range module.Queries {
		answer, err := module.Solve(t.Context(), solver, query, 20_000, nil)
		if err != nil || answer.Reason == "" {
			t.Fatalf("%s:%d: %v, with the reason %q", module.FileName, module.Queries[query].Line, err, answer.Reason)
		}
		answers = append(answers, answer)
	}
	return answers
}

func mustRead(t testing.TB, path string) *python.Module {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	module, err := read(path, string(text))
	if err != nil {
		t.Fatal(err)
	}
	return module
}

// The suite marks a line that must fail with "# E", one that may with "# E?", and several of which some must with "# E[tag]".
var errorMark = regexp.MustCompile(`# E(\?|\[[^\]]*\])?(?::|\s|$)`)

func TestNoVerdictContradictsTheConformanceSuite(t *testing.T) {
	t.Parallel()
	folder := os.Getenv("SUBC_CONFORMANCE")
	if folder == "" {
		t.Skip("SUBC_CONFORMANCE does not name the folder conformance/tests of python/typing")
	}
	paths, _ := filepath.Glob(filepath.Join(folder, "*.py*"))
	counts := map[solve.Verdict]int{}
	for _, path := range paths {
		module := mustRead(t, path)
		lines := strings.Split(module.Text, "\n")
		for i, answer := range answersOf(t, module) {
			query := module.Queries[i]
			mark := errorMark.FindStringSubmatch(strings.Join(lines[query.FirstLine-1:query.LastLine], "\n"))
			mustFail := mark != nil && mark[1] == ""
			if answer.Verdict == solve.Accept && mustFail || answer.Verdict == solve.Reject && mark == nil {
				t.Errorf("%s:%d: %s, since %s\n%s", module.FileName, answer.Line, answer.Verdict, answer.Reason, lines[answer.Line-1])
			}
			if query.IsArgument {
				continue
			}
			if answer.Verdict == solve.Unknown && testing.Verbose() {
				t.Logf("%s:%d: %s", module.FileName, answer.Line, answer.Reason)
			}
			counts[answer.Verdict]++
		}
	}
	t.Log(len(paths), "files; the assignments and returns:", counts)
	if decided := counts[solve.Accept] + counts[solve.Reject]; decided < 100 || decided < 4*counts[solve.Unknown] {
		t.Error("less than 80 percent of them are decided")
	}
}

// SUBC_PYTHON_LIBRARY names another folder to read in full, such as that of a newer Python.
func TestTheStandardLibraryIsReadWithoutAFault(t *testing.T) {
	t.Parallel()
	folder, skipped := os.Getenv("SUBC_PYTHON_LIBRARY"), []string{"__pycache__"}
	if folder == "" {
		path, err := exec.CommandContext(t.Context(), "python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))").Output()
		if err != nil && os.Getenv("CI") != "true" {
			t.Skip("python3 is missing")
		}
		// Python's own tests have files that are invalid on purpose.
		folder, skipped = strings.TrimSpace(string(path)), []string{"test", "tests", "idlelib", "site-packages", "dist-packages"}
	}
	files, counts := 0, map[solve.Verdict]int{}
	err := filepath.WalkDir(folder, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() && slices.Contains(skipped, entry.Name()) {
			return filepath.SkipDir
		}
		if !strings.HasSuffix(path, ".py") && !strings.HasSuffix(path, ".pyi") {
			return nil
		}
		text, _ := os.ReadFile(path)
		module, err := read(path, string(text))
		if err != nil {
			t.Error(err)
			return nil
		}
		files++
		for i, answer := range answersOf(t, module) {
			counts[answer.Verdict]++
			if answer.Verdict == solve.Reject {
				t.Errorf("%s:%d: %s is rejected, since %s", path, answer.Line, module.FormatQuery(i), answer.Reason)
			}
		}
		return nil
	})
	t.Log(files, "files:", counts)
	if err != nil || files < 100 {
		t.Error("too little was read:", err)
	}
}
