package known_test

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

const usualStack = 8 << 20

var slowToStart = []string{"mypy", "pyright", "javac", "ecj", "scalac"}

var found sync.Map

// findOnce saves asking a tool for its version again, which takes as long as checking a small program.
func findOnce(tool string) (*checkers.Checker, error) {
	find, _ := found.LoadOrStore(tool, sync.OnceValues(func() (*checkers.Checker, error) { return checkers.Find(context.Background(), tool) }))
	return find.(func() (*checkers.Checker, error))()
}

func verdictOf(t *testing.T, tool, text string, timeout time.Duration) checkers.Verdict {
	t.Helper()
	checker, err := findOnce(tool)
	if err != nil || checker.Path == "" && os.Getenv("CI") == "true" {
		t.Fatal(tool, "is missing, and CI may not skip it", err)
	} else if checker.Path == "" {
		t.Skip(tool, "is missing")
	}
	language, _ := targets.Named(checker.Tool.Language)
	// The whole file counts as one query, so that an error that is no mismatch is a refusal.
	program := &backends.Program{FileName: "p" + language.Extension, Source: text + "\n", Queries: []backends.Span{{First: 1, Last: strings.Count(text, "\n") + 1}}}
	run, err := checker.Check(t.Context(), program, checkers.Limits{Timeout: timeout, Stack: usualStack})
	if err != nil {
		t.Fatal(err)
	}
	return run.Answers[0].Verdict
}

func TestEveryCauseReproduces(t *testing.T) {
	for _, tool := range checkers.Tools() {
		for _, cause := range known.Of(tool.Name) {
			t.Run(tool.Name+"/"+cause.Title, func(t *testing.T) {
				t.Parallel()
				if testing.Short() && (slices.Contains(slowToStart, tool.Name) || slices.Contains(slowToStart, cause.Witness)) {
					t.Skip("the checker or its witness takes seconds for each program")
				}
				// Only a hang is cut short, so a slow host changes no verdict.
				timeout := map[bool]time.Duration{true: 5 * time.Second, false: time.Hour}[cause.Gives == checkers.Timeout]
				// The tool gets the file as it stands, with any lines that raise an error.
				got := verdictOf(t, tool.Name, cause.Text, timeout)
				other := verdictOf(t, cmp.Or(cause.Witness, tool.Name), cmp.Or(cause.Control, cause.Program), time.Hour)
				if got != cause.Gives || other == got || !other.Decided() && other != checkers.Refused || strings.Count(cause.Program, "\n") >= 14 {
					t.Errorf("it says %s and the witness %s of\n%s", got, other, cause.Program)
				}
			})
		}
	}
}

// Types play no part at run time, so the syntax of 3.12 and typing_extensions are taken out, and Python 3.11 runs the rest.
func withoutNewSyntax(program string) string {
	const subscriptable = "class $1$2:\n    __class_getitem__ = classmethod(lambda cls, _: cls)"
	program = regexp.MustCompile(`(?m)^type .*$`).ReplaceAllString(program, "")
	program = regexp.MustCompile(`(?m)^class (\w+)\[[^]]*\](\(.*\))?:$`).ReplaceAllString(program, subscriptable)
	program = regexp.MustCompile(`(?m)^def query\[.*?\]\(`).ReplaceAllString(program, "def query(")
	program = regexp.MustCompile(`(?m)^    def __call__\[.*?\]\(`).ReplaceAllString(program, "    def __call__(")
	program = regexp.MustCompile(`(?m)^from typing_extensions .*$`).ReplaceAllString(program, "ReadOnly = list\nclass TypedDict:\n    def __init_subclass__(cls, **_): ...")
	return "from __future__ import annotations\nT = object\n" + program
}

func TestEveryWrongAcceptanceInPythonRaises(t *testing.T) {
	for _, tool := range checkers.Tools() {
		for _, cause := range known.Of(tool.Name) {
			if tool.Language != "python" || cause.Kind != known.Bug && cause.Raises == "" || cause.Gives != checkers.Accept {
				continue
			}
			t.Run(tool.Name+"/"+cause.Title, func(t *testing.T) {
				t.Parallel()
				before, err := exec.CommandContext(t.Context(), "python3", "-c", withoutNewSyntax(cause.Program)).CombinedOutput()
				if err != nil {
					t.Fatalf("the declarations alone fail: %s", before)
				}
				output, _ := exec.CommandContext(t.Context(), "python3", "-c", withoutNewSyntax(cause.Text)).CombinedOutput()
				if !regexp.MustCompile(`(?m)^(TypeError|AttributeError): .*'(int|str|Plain|Fixed)'|can only concatenate str|^KeyError|values to unpack|has no setter|TypeError: source\(\)`).Match(output) {
					t.Errorf("CPython says: %s", output)
				}
			})
		}
	}
}
