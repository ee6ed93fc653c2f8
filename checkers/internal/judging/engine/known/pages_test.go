package known_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/known"
)

var update = flag.Bool("update", false, "rewrite the generated pages of bugs")

const (
	docs      = "../../../../../docs/"
	generated = "<!-- Generated from checkers/internal/judging/engine/known. -->\n"
)

func linkTo(title string) string {
	anchor := strings.ToLower(strings.NewReplacer(",", "", "'", "", " ", "-").Replace(title))
	return fmt.Sprintf("[%s](#%s)", title, anchor)
}

func sectionOf(cause known.Cause, language string) string {
	section := fmt.Sprintf("\n## %s\n\n```%s\n%s\n```\n\n%s\n", cause.Title, language, cause.Program, cause.About)
	if cause.Since != "" {
		section += fmt.Sprintf("The first bad release is %s.\n", cause.Since)
	}
	if cause.SameRoot != "" {
		section += fmt.Sprintf("It has the same root as %s.\n", linkTo(cause.SameRoot))
	}
	if cause.Raises != "" {
		section += fmt.Sprintf("\nWith these lines added, the program still passes, and fails when it is run:\n\n```python\n%s\n```\n", cause.Raises)
	}
	return section
}

func pageOf(tool *checkers.Tool) string {
	var table, sections strings.Builder
	for _, cause := range known.Of(tool.Name) {
		fmt.Fprintf(&table, "| %s | %s | %s | %s |\n", linkTo(cause.Title), cause.Kind, cause.Gives, cmp.Or(cause.Tracker, "not searched"))
		sections.WriteString(sectionOf(cause, tool.Language))
	}
	const head = "[Checker bugs](../checker-bugs.md) explains the kinds.\n\n| Cause | Kind | Gives | Its tracker |\n|---|---|---|---|\n"
	return "# " + tool.Name + "\n\n" + generated + head + table.String() + sections.String()
}

// countOf counts those with one root once.
func countOf(t *testing.T, tool string) map[known.Kind]int {
	t.Helper()
	causes, kinds := known.Of(tool), map[known.Kind]int{}
	for _, cause := range causes {
		isRoot := func(other known.Cause) bool { return other.Title == cause.SameRoot && other.SameRoot == "" }
		if cause.SameRoot == "" {
			kinds[cause.Kind]++
		} else if !slices.ContainsFunc(causes, isRoot) {
			t.Errorf("%s has no cause %q", tool, cause.SameRoot)
		}
	}
	return kinds
}

func TestThePagesFollowFromTheCauses(t *testing.T) {
	const end = "<!-- End of the generated part. -->\n"
	pages, rows := map[string]string{}, "\n| Tool | Bugs | By design | Documented limits | Left open |\n|---|---|---|---|---|\n"
	bugs := 0
	for _, tool := range checkers.Tools() {
		if len(known.Of(tool.Name)) == 0 {
			continue
		}
		pages["bugs/"+tool.Name+".md"] = pageOf(tool)
		kinds := countOf(t, tool.Name)
		rows += fmt.Sprintf("| [%s](bugs/%[1]s.md) | %d | %d | %d | %d |\n", tool.Name, kinds[known.Bug], kinds[known.Design], kinds[known.Limit], kinds[known.Open])
		bugs += kinds[known.Bug]
	}
	index, err := os.ReadFile(docs + "checker-bugs.md")
	before, rest, _ := strings.Cut(string(index), generated)
	_, after, found := strings.Cut(rest, end)
	if err != nil || !found {
		t.Fatal("the page has no generated part", err)
	}
	pages["checker-bugs.md"] = before + generated + rows + "\n" + end + after
	for name, want := range pages {
		if *update {
			err = os.WriteFile(docs+name, []byte(want), 0o600)
		}
		if text, _ := os.ReadFile(docs + name); err != nil || string(text) != want {
			t.Error(name, "is out of date; run: go test ./checkers/internal/judging/engine/known -run Page -update", err)
		}
	}
	if readme, _ := os.ReadFile(docs + "../README.md"); !strings.Contains(string(readme), fmt.Sprint(bugs, " bugs")) {
		t.Errorf("the README does not give the count of %d bugs", bugs)
	}
}
