package testscripts

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers"
)

func TestMain(m *testing.M) {
	bin, err := os.MkdirTemp("", "subc-bin-")
	if err == nil {
		err = prepare(bin)
	}
	status := 1
	if err == nil {
		status = m.Run()
	} else {
		fmt.Fprintln(os.Stderr, err)
	}
	_ = os.RemoveAll(bin)
	os.Exit(status)
}

// prepare puts subc and testscript on PATH, and the pinned checkers too, for the tests that run the plain tool.
func prepare(bin string) error {
	ctx := context.Background()
	if output, err := exec.CommandContext(ctx, "go", "build", "-o", bin, "../cmd/subc", "github.com/rogpeppe/go-internal/cmd/testscript").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, output)
	}
	var all errgroup.Group
	for _, name := range []string{"mypy", "pyright", "ty", "pyrefly", "zuban", "tsc", "ecj", "scalac"} {
		all.Go(func() error { return putOnPath(ctx, name, bin) })
	}
	if err := all.Wait(); err != nil {
		return err
	}
	cache, err := checkers.CacheDir()
	return errors.Join(err, os.Setenv("SUBC_CACHE", cache), os.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH")))
}

func putOnPath(ctx context.Context, name, bin string) error {
	checker, err := checkers.Find(ctx, name)
	if err != nil || checker.Path == "" {
		return err
	}
	start := map[string]string{"ecj": "-jar '%s'", "scalac": "-cp \"$(dirname '%s')/*\" -Dscala.usejavacp=true dotty.tools.dotc.Main"}[name]
	if !strings.HasSuffix(checker.Path, ".jar") {
		return os.Symlink(checker.Path, filepath.Join(bin, name))
	}
	return os.WriteFile(filepath.Join(bin, name), fmt.Appendf(nil, "#!/bin/sh\nexec java "+start+" \"$@\"\n", checker.Path), 0o700)
}

var presence sync.Map

// available reports whether a checker, a command or the corpus is there. In CI
// its absence is an error, except for Roslyn, which CI does not have.
func available(name string) (bool, error) {
	if _, known := presence.Load(name); !known {
		_, err := exec.LookPath(name)
		if name == "corpus" || name == "automata" {
			_, err = os.Stat(filepath.Join(os.Getenv("SUBC_"+strings.ToUpper(name)), "cases.tsv"))
		} else if checker, unknown := checkers.Find(context.Background(), name); unknown == nil {
			_, err = checker.Version(context.Background())
		}
		presence.Store(name, err == nil)
	}
	present, _ := presence.Load(name)
	if present == false && os.Getenv("CI") == "true" && name != "csc" {
		return false, fmt.Errorf("%s is missing, and CI may not skip it", name)
	}
	return present == true, nil
}

func need(t testing.TB, names ...string) {
	t.Helper()
	for _, name := range names {
		if present, err := available(name); err != nil {
			t.Fatal(err)
		} else if !present {
			t.Skip(name, "is missing")
		}
	}
}

// takesLong leaves a test to make test-all.
func takesLong(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("it takes long")
	}
}

// subc runs the command, and returns its output. Bad input fails the test, but a verdict does not.
func subc(t testing.TB, args ...string) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "subc", args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if status := cmd.ProcessState.ExitCode(); status < 0 || status == 2 {
		t.Fatalf("subc %s: %v\n%s", strings.Join(args, " "), err, &stderr)
	}
	return string(output)
}

func subcJSON[T any](t testing.TB, args ...string) (value T) {
	t.Helper()
	output := subc(t, append(args, "--json")...)
	if err := json.Unmarshal([]byte(output), &value); err != nil {
		t.Fatalf("%v in %s", err, output)
	}
	return value
}

type checkReport struct {
	Pack  int
	Cases []struct {
		Input, Expected          string
		Steps, Depth, Deductions int64
		Results                  []struct {
			Checker, Verdict, Status, Note, Style, Spelling string
			Seconds                                         float64
			PeakMemory                                      int64 `json:"peak_memory"`
		}
	}
}

// agreeing runs subc check, and requires every result to agree.
func agreeing(t testing.TB, args ...string) checkReport {
	t.Helper()
	report := subcJSON[checkReport](t, append([]string{"check"}, args...)...)
	for _, c := range report.Cases {
		for _, result := range c.Results {
			if result.Status != "agrees" || result.Verdict != c.Expected {
				t.Errorf("%.40s, expected %s: %+v", c.Input, c.Expected, result)
			}
		}
	}
	return report
}

// palindromePair gives a palindrome of an even length, and a word that is found not to be one only at its middle.
func palindromePair(length int) (palindrome, other string) {
	random, word := rand.New(rand.NewPCG(1, 1)), make([]byte, length)
	for i := range length / 2 {
		word[i] = "ab"[random.IntN(2)]
		word[length-1-i] = word[i]
	}
	palindrome = string(word)
	word[length/2] ^= 'a' ^ 'b'
	return palindrome, string(word)
}

func TestScripts(t *testing.T) {
	t.Parallel()
	testscript.Run(t, testscript.Params{
		Dir: "testdata", RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			for _, name := range []string{"SUBC_CACHE", "SUBC_CORPUS", "SUBC_AUTOMATA", "HOME"} {
				env.Setenv(name, os.Getenv(name))
			}
			testdata, err := filepath.Abs("testdata")
			env.Setenv("TESTDATA", testdata)
			return err
		},
		// [has:a,b] holds if all of them are available.
		Condition: func(condition string) (bool, error) {
			names, found := strings.CutPrefix(condition, "has:")
			if !found {
				return false, fmt.Errorf("unknown condition %q", condition)
			}
			for name := range strings.SplitSeq(names, ",") {
				if present, err := available(name); !present {
					return false, err
				}
			}
			return true, nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// exits N COMMAND... requires exactly that exit status.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				status := 0
				if err := ts.Exec(args[1], args[2:]...); err != nil {
					exit, ok := errors.AsType[*exec.ExitError](err)
					if !ok {
						ts.Fatalf("%v", err)
					}
					status = exit.ExitCode()
				}
				if strconv.Itoa(status) != args[0] {
					ts.Fatalf("exit status %d, want %s", status, args[0])
				}
			},
			"online": inheritEnvironment,
			// words N sets $YES and $NO to a palindrome and a non-palindrome.
			"words": func(ts *testscript.TestScript, _ bool, args []string) {
				length, err := strconv.Atoi(args[0])
				ts.Check(err)
				yes, no := palindromePair(length)
				ts.Setenv("YES", yes)
				ts.Setenv("NO", no)
			},
		},
	})
}

// inheritEnvironment gives a script the variables that it lacks, as a user's shell would have them. A script that
// installs a checker needs that, since package clients find their proxies, mirrors and certificates there.
func inheritEnvironment(ts *testscript.TestScript, _ bool, _ []string) {
	for _, variable := range os.Environ() {
		name, value, _ := strings.Cut(variable, "=")
		if ts.Getenv(name) == "" {
			ts.Setenv(name, value)
		}
	}
}

func requireBothVerdicts(t testing.TB, report checkReport) {
	t.Helper()
	var verdicts []string
	for _, c := range report.Cases {
		verdicts = append(verdicts, c.Expected)
	}
	if !slices.Contains(verdicts, "accept") || !slices.Contains(verdicts, "reject") {
		t.Errorf("want an accepted and a rejected word, got %v", verdicts)
	}
}
