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
	"forms": func(queries int) string {
		var text strings.Builder
		text.WriteString("from typing import NotRequired, Protocol, TypedDict, overload\nclass A: ...\nclass B(A): ...\n")
		for i := range queries / 8 {
			text.WriteString(strings.ReplaceAll(eightForms, "#", fmt.Sprint(i)))
		}
		return text.String()
	},
}

// eightForms has an accepted and a rejected query of each of four forms. A number takes the place of each #.
const eightForms = `class Wide#(TypedDict):
    a: A
    b: NotRequired[B]
class Narrow#(TypedDict):
    a: A
class Calls#(Protocol):
    def __call__(self, a: B, *, b: A = ...) -> A: ...
class Either#(Protocol):
    @overload
    def __call__(self, a: B, *, b: A = ...) -> B: ...
    @overload
    def __call__(self, a: int) -> int: ...
def takes#(a: A, b: object = None) -> B: raise KeyError
def needs#(a: A, b: A) -> B: raise KeyError
def f#(wide: Wide#, narrow: Narrow#, row: tuple[B, *tuple[B, ...]], either: Either#, calls: Calls#) -> None:
    a: Narrow# = wide
    b: Wide# = narrow
    c: Calls# = takes#
    d: Calls# = needs#
    e: tuple[A, *tuple[A, ...]] = row
    f: tuple[A, A] = row
    g: Calls# = either
    h: Either# = calls
`

// wideFiles makes files of one accepted and one rejected query, about a signature or a TypedDict of so many members.
var wideFiles = map[string]func(members int) string{
	"signature": func(members int) string {
		const layout = "from typing import Protocol\nclass Target(Protocol):\n    def __call__(self, %s) -> None: ...\n" +
			"def fits(%s) -> None: ...\ndef needs(%[2]slast: int) -> None: ...\na: Target = fits\nb: Target = needs\n"
		return fmt.Sprintf(layout, each("p%[1]d: bool, ", members), each("p%[1]d: int, ", members))
	},
	"record": func(members int) string {
		const layout = "from typing import ReadOnly, TypedDict\nclass Source(TypedDict):\n%s\nclass Target(TypedDict):\n%s\n" +
			"def f(x: Source, y: Target) -> None:\n    a: Target = x\n    b: Source = y\n"
		return fmt.Sprintf(layout, each("    k%[1]d: bool\n", members), each("    k%[1]d: ReadOnly[int]\n", members))
	},
}

func each(format string, count int) string { return strings.Join(numbered(count, format), "") }

// counting returns a function that runs a command, whose output must have a word so many times.
func counting(b *testing.B, word string, want int, command ...string) func() {
	return func() {
		output, _ := exec.CommandContext(b.Context(), command[0], command[1:]...).Output()
		if got := strings.Count(string(output), word); got != want {
			b.Fatalf("%s says %q %d times, and not %d", command[0], word, got, want)
		}
	}
}

func BenchmarkTenTimesTheMembers(b *testing.B) {
	const members = 50_000
	for name, write := range wideFiles {
		b.Run(name, func(b *testing.B) {
			small, large := filepath.Join(b.TempDir(), "small.py"), filepath.Join(b.TempDir(), "large.py")
			writeFile(b, small, write(members/10))
			writeFile(b, large, write(members))
			seconds := medians(3, counting(b, " accept ", 1, "subc", "run", small), counting(b, " accept ", 1, "subc", "run", large))
			atMost(b, "x-tenth", seconds[1]/seconds[0], 15)
		})
	}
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
			mypy, _ := tool.Plain(large)
			seconds := medians(3,
				counting(b, " reject ", queries/20, "subc", "run", small),
				counting(b, " reject ", queries/2, "subc", "run", large),
				counting(b, ": error:", queries/2, mypy...))
			atMost(b, "x-mypy", seconds[1]/seconds[2], 1)
			atMost(b, "x-tenth", seconds[1]/seconds[0], 15)
		})
	}
}
