package testscripts

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func manualPages(t *testing.T) []string {
	t.Helper()
	pages := []string{"../README.md"}
	err := filepath.WalkDir("../docs", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == ".md" {
			pages = append(pages, path)
		}
		return err
	})
	if err != nil || len(pages) < 20 {
		t.Fatal(pages, err)
	}
	return pages
}

var (
	// A block whose first line is a comment with a file's name is that file.
	fileBlock    = regexp.MustCompile("(?s)```\\w+\n(# (\\S+\\.(?:tm|cfg|py|sub))\n.*?)```")
	consoleBlock = regexp.MustCompile("(?s)```console(\n.*?)```")
	anyBlock     = regexp.MustCompile("(?ms)^```.*?^```$")
	inlineCode   = regexp.MustCompile("`[^`\n]*`")
	// System packages differ in version, and with them the widths of columns.
	systemVersion = regexp.MustCompile(`(javac|mcs) \d+(\.\d+)+`)
	progressLine  = regexp.MustCompile(`(?m)^(\d+ of \d+, |\d+, )?[\dhm]+s: .*\n`)
)

// prints reports whether an output is what a page shows. There, "..." stands for any text.
func prints(output, shown string) bool {
	normal := func(text string) string {
		return strings.Join(strings.Fields(systemVersion.ReplaceAllString(text, "$1")), " ")
	}
	parts := strings.Split(normal(shown), "...")
	for i, part := range parts {
		parts[i] = regexp.QuoteMeta(strings.TrimSpace(part))
	}
	return regexp.MustCompile("^" + strings.Join(parts, ".*") + "$").MatchString(normal(progressLine.ReplaceAllString(output, "")))
}

// Each page gets an empty folder with its files. Each "$ command" in a console block is run there, and must print the lines below it.
func TestExamplesInTheManual(t *testing.T) {
	t.Parallel()
	for _, page := range manualPages(t) {
		text := readFile(t, page)
		blocks := consoleBlock.FindAllStringSubmatch(text, -1)
		if len(blocks) == 0 && (page == "../README.md" || strings.Contains(page, "guides")) {
			t.Error(page, "has no example")
		}
		if len(blocks) == 0 {
			continue
		}
		t.Run(page[len("../"):], func(t *testing.T) {
			t.Parallel()
			need(t, "mypy", "pyright", "ty", "javac", "python3")
			dir := t.TempDir()
			for _, file := range fileBlock.FindAllStringSubmatch(text, -1) {
				writeFile(t, filepath.Join(dir, file[2]), file[1])
			}
			status := 0
			for _, block := range blocks {
				for _, example := range strings.Split(block[1], "\n$ ")[1:] {
					command, shown, _ := strings.Cut(example, "\n")
					cmd := exec.CommandContext(t.Context(), "sh", "-c", fmt.Sprintf("(exit %d); %s", status, command))
					cmd.Dir = dir
					output, _ := cmd.CombinedOutput()
					status = cmd.ProcessState.ExitCode()
					if !prints(string(output), shown) || !slices.Contains([]int{0, 1, 3}, status) {
						t.Fatalf("$ %s\n%s\nIt exits with %d, and the page shows:\n%s", command, output, status, shown)
					}
				}
			}
		})
	}
}

// anchorsOf lists those that GitHub gives the headings of a page.
func anchorsOf(text string) (anchors []string) {
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(anyBlock.ReplaceAllString(text, ""), -1) {
		plain := regexp.MustCompile(`[^\pL\pN _-]`).ReplaceAllString(strings.ToLower(heading[1]), "")
		anchors = append(anchors, strings.ReplaceAll(plain, " ", "-"))
	}
	return anchors
}

func TestEveryLinkInTheManualLeadsSomewhere(t *testing.T) {
	t.Parallel()
	pages := manualPages(t)
	isLinked := map[string]bool{"../README.md": true}
	for _, page := range pages {
		prose := anyBlock.ReplaceAllString(readFile(t, page), "")
		prose = inlineCode.ReplaceAllString(prose, "")
		for _, link := range regexp.MustCompile(`\]\(([^)#:\s]*)(?:#([^)\s]*))?\)`).FindAllStringSubmatch(prose, -1) {
			target := page
			if link[1] != "" {
				target = filepath.Join(filepath.Dir(page), link[1])
				isLinked[target] = true
			}
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if link[2] != "" && !slices.Contains(anchorsOf(readFile(t, target)), link[2]) {
				t.Errorf("%s: %s has no heading %s", page, target, link[2])
			}
		}
	}
	for _, page := range pages {
		if !isLinked[page] {
			t.Error("no link leads to", page)
		}
	}
}

func TestTheManualsProseIsWrapped(t *testing.T) {
	t.Parallel()
	for _, page := range manualPages(t) {
		for line := range strings.SplitSeq(anyBlock.ReplaceAllString(readFile(t, page), ""), "\n") {
			// A row of a table cannot be wrapped, and neither can the address of a link.
			if utf8.RuneCountInString(line) > 120 && !strings.HasPrefix(line, "|") && !strings.Contains(line, "](") {
				t.Errorf("%s: %s", page, line)
			}
		}
	}
}

func TestEveryCommandHasAnExampleAndDocumentedFlags(t *testing.T) {
	t.Parallel()
	manual := readFile(t, "../docs/reference/commands.md")
	overview := subc(t, "help")
	_, listing, _ := strings.Cut(overview, "Commands for")
	commands := regexp.MustCompile(`(?m)^  ([a-z]+) `).FindAllStringSubmatch(listing, -1)
	if len(commands) < 17 || overview != subc(t, "--help") {
		t.Fatalf("subc help prints\n%s", overview)
	}
	for _, command := range commands {
		help := subc(t, "help", command[1])
		if !regexp.MustCompile(`Example:\s+.*subc `).MatchString(help) || help != subc(t, command[1], "--help") {
			t.Errorf("subc help %s prints\n%s", command[1], help)
		}
		for _, flag := range regexp.MustCompile(`(?m)^ +(?:-\w, )?(--[a-z-]+)`).FindAllStringSubmatch(help, -1) {
			if !strings.Contains(manual, flag[1]) {
				t.Errorf("the manual lacks %s %s", command[1], flag[1])
			}
		}
	}
}
