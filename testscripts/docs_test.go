package testscripts

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// Each "$ command" in a console block is run, and must print the lines below it.
func TestReadmeExamples(t *testing.T) {
	t.Parallel()
	need(t, "mypy", "pyright", "ty", "javac", "mcs")
	// System packages differ in version, and with them the widths of columns.
	version := regexp.MustCompile(`\d+(\.\d+){2,}`)
	normal := func(text string) string {
		return strings.Join(strings.Fields(version.ReplaceAllString(text, "V")), " ")
	}
	dir, readme, ran := t.TempDir(), "", 0
	for _, page := range []string{"README", "docs/fluent", "docs/dialects", "docs/types", "docs/python"} {
		readme += readFile(t, "../"+page+".md")
	}
	for _, file := range regexp.MustCompile("(?s)```\\w+\n(# (\\S+\\.(?:tm|cfg|py|sub))\n.*?)```").FindAllStringSubmatch(readme, -1) {
		writeFile(t, dir+"/"+file[2], file[1])
	}
	for _, block := range regexp.MustCompile("(?s)```console(\n.*?)```").FindAllStringSubmatch(readme, -1) {
		for _, example := range strings.Split(block[1], "\n$ ")[1:] {
			command, want, _ := strings.Cut(example, "\n")
			cmd := exec.CommandContext(t.Context(), "sh", "-c", command)
			cmd.Dir = dir
			got, err := cmd.Output()
			if ran++; err != nil || !strings.HasPrefix(normal(string(got)), normal(strings.TrimSuffix(strings.TrimSpace(want), "..."))) {
				t.Errorf("$ %s\n%s%v\nwant\n%s", command, got, err, want)
			}
		}
	}
	if ran < 4 {
		t.Errorf("only %d examples were found", ran)
	}
}

func TestEveryCommandHasAnExampleAndDocumentedFlags(t *testing.T) {
	t.Parallel()
	manual := readFile(t, "../docs/command-line.md")
	overview := subc(t, "--help")
	_, listing, _ := strings.Cut(overview, "Commands:")
	commands := regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(listing, -1)
	if len(commands) < 12 {
		t.Fatalf("too few commands in\n%s", overview)
	}
	for _, command := range commands {
		help := subc(t, command[1], "--help")
		if !regexp.MustCompile(`Example:\s+.*subc `).MatchString(help) {
			t.Errorf("%s has no example", command[1])
		}
		for _, flag := range regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+)`).FindAllStringSubmatch(help, -1) {
			if !strings.Contains(manual, flag[1]) {
				t.Errorf("the manual lacks %s %s", command[1], flag[1])
			}
		}
	}
}
