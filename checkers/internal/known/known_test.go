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

var update = flag.Bool("update", false, "rewrite the generated part of the page of bugs")

const page = "../../../docs/checker-bugs.md"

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
	run, err := checker.Check(t.Context(), program, checkers.Limits{Timeout: timeout})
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

func TestThePageFollowsFromTheCauses(t *testing.T) {
	const begin, end = "<!-- Generated from checkers/internal/known. -->\n", "<!-- End of the generated part. -->\n"
	var table, sections strings.Builder
	table.WriteString("\n| Tool | Cause | Kind | Gives | Its tracker |\n|---|---|---|---|---|\n")
	for _, tool := range checkers.Tools() {
		for _, cause := range known.Of(tool.Name) {
			heading := tool.Name + ": " + cause.Title
			anchor := strings.NewReplacer(":", "", "'", "", " ", "-").Replace(heading)
			fmt.Fprintf(&table, "| %s | [%s](#%s) | %s | %s | %s |\n", tool.Name, cause.Title, anchor, cause.Kind, cause.Gives, cmp.Or(cause.Tracker, "not searched"))
			fmt.Fprintf(&sections, "\n## %s\n\n```%s\n%s\n```\n\n%s\n", heading, tool.Language, cause.Program, cause.About)
		}
	}
	text, err := os.ReadFile(page)
	before, rest, _ := strings.Cut(string(text), begin)
	_, after, found := strings.Cut(rest, end)
	if err != nil || !found {
		t.Fatal("the page has no generated part", err)
	}
	want := before + begin + table.String() + sections.String() + "\n" + end + after
	if *update {
		err = os.WriteFile(page, []byte(want), 0o600)
	}
	if err != nil || !*update && string(text) != want {
		t.Error("the page is out of date; run: go test ./checkers/internal/known -run Page -update", err)
	}
}
