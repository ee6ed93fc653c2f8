package known_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/known"
)

var update = flag.Bool("update", false, "rewrite the generated pages of bugs")

const (
	docs       = "../../../docs/"
	usualStack = 8 << 20
)

func verdictOf(t *testing.T, tool, text string, timeout time.Duration) checkers.Verdict {
	t.Helper()
	checker, err := checkers.Find(t.Context(), tool)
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
				// Only a hang is cut short, so a slow host changes no verdict.
				timeout := map[bool]time.Duration{true: 10 * time.Second, false: time.Hour}[cause.Gives == checkers.Timeout]
				got, other := verdictOf(t, tool.Name, cause.Program, timeout), verdictOf(t, cmp.Or(cause.Witness, tool.Name), cmp.Or(cause.Control, cause.Program), time.Hour)
				if got != cause.Gives || other == got || !other.Decided() && other != checkers.Refused || strings.Count(cause.Program, "\n") >= 14 {
					t.Errorf("it says %s and the witness %s of\n%s", got, other, cause.Program)
				}
			})
		}
	}
}

func pageOf(tool *checkers.Tool) (page, row string) {
	var table, sections strings.Builder
	kinds := map[known.Kind]int{}
	for _, cause := range known.Of(tool.Name) {
		anchor := strings.ToLower(strings.NewReplacer(",", "", "'", "", " ", "-").Replace(cause.Title))
		fmt.Fprintf(&table, "| [%s](#%s) | %s | %s | %s |\n", cause.Title, anchor, cause.Kind, cause.Gives, cmp.Or(cause.Tracker, "not searched"))
		fmt.Fprintf(&sections, "\n## %s\n\n```%s\n%s\n```\n\n%s\n", cause.Title, tool.Language, cause.Program, cause.About)
		if kinds[cause.Kind]++; cause.Since != "" {
			fmt.Fprintf(&sections, "The first bad release is %s.\n", cause.Since)
		}
	}
	page = fmt.Sprintf("# %s\n\n<!-- Generated from checkers/internal/known. -->\n[Checker bugs](../checker-bugs.md) explains the kinds.\n\n| Cause | Kind | Gives | Its tracker |\n|---|---|---|---|\n%s%s", tool.Name, &table, &sections)
	return page, fmt.Sprintf("| [%s](bugs/%[1]s.md) | %d | %d | %d |\n", tool.Name, kinds[known.Bug], kinds[known.Limit], kinds[known.Open])
}

func TestThePagesFollowFromTheCauses(t *testing.T) {
	const begin, end = "<!-- Generated from checkers/internal/known. -->\n", "<!-- End of the generated part. -->\n"
	pages, rows := map[string]string{}, "\n| Tool | Bugs | Documented limits | Left open |\n|---|---|---|---|\n"
	for _, tool := range checkers.Tools() {
		if page, row := pageOf(tool); len(known.Of(tool.Name)) > 0 {
			pages["bugs/"+tool.Name+".md"], rows = page, rows+row
		}
	}
	index, err := os.ReadFile(docs + "checker-bugs.md")
	before, rest, _ := strings.Cut(string(index), begin)
	_, after, found := strings.Cut(rest, end)
	if err != nil || !found {
		t.Fatal("the page has no generated part", err)
	}
	pages["checker-bugs.md"] = before + begin + rows + "\n" + end + after
	for name, want := range pages {
		if *update {
			err = os.WriteFile(docs+name, []byte(want), 0o600)
		}
		if text, _ := os.ReadFile(docs + name); err != nil || string(text) != want {
			t.Error(name, "is out of date; run: go test ./checkers/internal/known -run Page -update", err)
		}
	}
}
