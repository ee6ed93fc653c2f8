package testscripts

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/checkers"
)

// pythonFiles makes files of so many queries, of which half are rejected.
var pythonFiles = map[string]func(queries int) string{
	"assignments": func(queries int) string {
		var text strings.Builder
		text.WriteString("from typing import Sequence\nclass A: ...\nclass B(A): ...\n")
		for i := range queries {
			if i%50 == 0 {
				fmt.Fprintf(&text, "def f%d(x: list[B]) -> None:\n", i)
			}
			fmt.Fprintf(&text, "    v%d: %s[A] = x\n", i, []string{"list", "Sequence"}[i%2])
		}
		return text.String()
	},
	"protocols": func(queries int) string {
		var text strings.Builder
		text.WriteString("from typing import Protocol, Sequence\n")
		for i := range queries {
			if i%10 == 0 {
				fmt.Fprintf(&text, "class C%d[T]:\n    def get(self) -> T: raise KeyError\n", i/10)
				fmt.Fprintf(&text, "class P%d[T](Protocol):\n    def get(self) -> T: ...\n", i/10)
			}
			fmt.Fprintf(&text, "def f%d(x: C%d[list[bool]]) -> P%[2]d[Sequence[%s]]:\n    return x\n", i, i/10, []string{"str", "int"}[i%2])
		}
		return text.String()
	},
}

func BenchmarkPythonFileAgainstMypy(b *testing.B) {
	const queries = 20_000
	need(b, "mypy")
	tool, _ := checkers.ToolNamed("mypy")
	for name, write := range pythonFiles {
		b.Run(name, func(b *testing.B) {
			small, large := filepath.Join(b.TempDir(), "small.py"), filepath.Join(b.TempDir(), "large.py")
			writeFile(b, small, write(queries/10))
			writeFile(b, large, write(queries))
			counting := func(word string, want int, command ...string) func() {
				return func() {
					output, _ := exec.CommandContext(b.Context(), command[0], command[1:]...).Output()
					if got := strings.Count(string(output), word); got != want {
						b.Fatalf("%s says %q %d times, and not %d", command[0], word, got, want)
					}
				}
			}
			mypy, _ := tool.Plain(large)
			seconds := medians(3,
				counting(" reject ", queries/20, "subc", "run", small),
				counting(" reject ", queries/2, "subc", "run", large),
				counting(": error:", queries/2, mypy...))
			atMost(b, "x-mypy", seconds[1]/seconds[2], 1)
			atMost(b, "x-tenth", seconds[1]/seconds[0], 15)
		})
	}
}
