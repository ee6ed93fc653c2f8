package python_test

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	backend "github.com/subtyping-machines/subc/backends/python"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

func Example() {
	file, _ := source.Read("box.py", strings.NewReader(`class Box[T]:
    item: T

def widen(x: Box[bool]) -> Box[int]:
    return x
`))
	module, _ := python.Read(file)
	solver, _ := solve.New(module.Program)
	answer, _ := module.Solve(context.Background(), solver, 0, 1000, nil)
	fmt.Println(answer.Line, module.FormatQuery(0), answer.Verdict)
	// Output: 5 Box[bool] <: Box[int] reject
}

// A line of the test data ends in its verdict, and perhaps in a part of the reason. A line without one holds no query.
var expectation = regexp.MustCompile(`# (accept|reject|unknown)(?:: (.*))?$`)

func samples(t testing.TB) []string {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*.py")
	if len(paths) == 0 {
		t.Fatal("there is no test data")
	}
	return paths
}

func TestEachLineGetsItsVerdict(t *testing.T) {
	for _, path := range samples(t) {
		module := mustRead(t, path)
		answers := map[int]python.Answer{}
		for _, answer := range answersOf(t, module) {
			answers[answer.Line] = answer
		}
		for i, line := range strings.Split(module.Text, "\n") {
			want := append(expectation.FindStringSubmatch(line), "", "", "")
			if got := answers[i+1]; string(got.Verdict) != want[1] || !strings.Contains(got.Reason, want[2]) {
				t.Errorf("%s:%d: %s\n\tgot %q: %s", path, i+1, strings.TrimSpace(line), got.Verdict, got.Reason)
			}
		}
	}
}

func verdictsOf(t *testing.T, text string) (verdicts []solve.Verdict) {
	t.Helper()
	module, err := read("sample.py", text)
	if err != nil {
		t.Fatal(err)
	}
	for _, answer := range answersOf(t, module) {
		verdicts = append(verdicts, answer.Verdict)
	}
	return verdicts
}

const otherStatements = `
lazy import json as j, os.path
π = lambda a, /, b=1, *c, d, **e: (yield)
print(f"{π!r:>{10}} {{ {'a' "b"} {f"{"nested"}"} \N{DASH}", t"{π=}", rb'\'', 1_0e-3j, 0xFF, .5, 1 if π else-2, sep="")
with (open("a") as first, open("b") as second,): del first, second[0]
try: pass
except* (KeyError, OSError) as error: raise SystemExit from error
else: matrix @= matrix[1:2, ::3, ...]
finally: match = case = type_ = [*a for a in b if not a not in c]
match {"a": [1, *rest]}:
    case {"a": [1 | -2, *_], **others} if others: pass
    case os.PathLike(path=str() as p) | None: pass
@first[0].method
async def waits[*Ts, **Q](*args: *Ts) -> "None":
    async with a as b:
        async for c, (d, e) in await f: global g; g += 1
`

func TestAFileGivesTheSameAsPeopleSaveIt(t *testing.T) {
	encode := func(text string, _ error) string { return text }
	variants := map[string]func(string) string{
		"byte order mark":  func(text string) string { return "\ufeff" + text },
		"CRLF":             func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
		"tabs":             func(text string) string { return strings.ReplaceAll(text, "    ", "\t") },
		"odd spaces":       func(text string) string { return strings.ReplaceAll(text, "    ", "\u00a0 \u00a0 ") },
		"indented":         func(text string) string { return "  " + strings.ReplaceAll(text, "\n", "\n  ") },
		"fenced":           func(text string) string { return "```python\n" + text + "```\n" },
		"no last line end": strings.TrimSpace,
		"wrapped":          strings.NewReplacer(" = ", " = \\\n  ", ", ", ",\n ").Replace,
		"other statements": func(text string) string { return text + otherStatements },
		"UTF-16": func(text string) string {
			return encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(text))
		},
		"coding line": func(text string) string {
			return encode(charmap.Windows1251.NewEncoder().String("# -*- coding: cp1251 -*-\n" + strings.ReplaceAll(text, "Animal", "Зверь")))
		},
	}
	saved, _ := os.ReadFile("testdata/values.py")
	// What follows a comma in a comment or an import cannot stand on a line of its own.
	text := regexp.MustCompile(`(?m)#.*$`).ReplaceAllString(string(saved), "")
	text = regexp.MustCompile(`import (.*)`).ReplaceAllString(text, "import ($1)")
	text = strings.ReplaceAll(text, `"tuple[T, T]"`, `"tuple[T,T]"`)
	want := verdictsOf(t, text)
	for name, change := range variants {
		t.Run(name, func(t *testing.T) {
			if got := verdictsOf(t, change(text)); !slices.Equal(got, want) || !slices.Contains(got, solve.Reject) {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestCheckersGetTheVeryBytesIfPythonCanReadThem(t *testing.T) {
	const code = "def f(x: int) -> int:\n    return x\n"
	for text, want := range map[string]string{
		"\ufeff" + strings.ReplaceAll(code, "\n", "\r\n"): "",
		"# coding: latin-1\n# caf\xe9\n" + code:           "",
		"'\u00a0'\n" + code:                               "",
		"```\n" + code + "```":                            "\n" + code,
		strings.Replace(code, " ", "\u00a0", 1):           code,
	} {
		if want == "" {
			want = text
		}
		if module, err := read("a.py", text); err != nil || module.Source != want {
			t.Errorf("%q: got %+v, %v", text, module, err)
		}
	}
}

func TestASyntaxErrorNamesItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		"def f(x: int) -> int\n    return x":   `1:21: invalid syntax: this line ends too early; is a ":" missing?`,
		"x = = 1":                              `1:5: invalid syntax: "=" was not expected here`,
		"é = 1\nprint 'é' é":                   `2:7: invalid syntax: "'é'" was not expected here`,
		"class A:\nx = 1":                      "2:1: expected an indented block after line 1",
		"class A:":                             "1:9: expected an indented block",
		"x = 1\n  y = 2":                       "2:3: this line is indented",
		"if a:\n    b\n  c":                    "3:3: the indentation of this line matches that of no block",
		"x: list[int = 1\n":                    "1:8: this [ is never closed",
		"x = (1]":                              "1:7: this ] does not match the (",
		"x = 'a\n'":                            "1:5: this string is never closed",
		`x = f"{a"`:                            "1:9: this string is never closed",
		"x = 1\n: int":                         `2:1: invalid syntax: ":" was not expected here`,
		"x = $":                                "1:5: the character '$' cannot stand here",
		"else: pass":                           "1:1: this else has no if before it",
		"try: pass\nx = 1":                     "1:1: this try has no except or finally",
		"@final\nx = 1":                        "2:1: expected a def or a class",
		"if: pass":                             `1:3: invalid syntax: expected an expression after "if"`,
		"def f(a,, b): ...":                    `1:9: invalid syntax: "," was not expected here`,
		"x = a if b":                           `1:7: invalid syntax: this "if" has no "else"`,
		"x = " + strings.Repeat("[", 201):      "1:205: these brackets pass the limit of 200 levels",
		strings.Repeat("lambda: ", 3000) + "1": "lambdas and yields",
		strings.Repeat("#", 17<<20):            "1:1: the file passes the limit of 16 MiB",
		strings.Repeat("a;", 1_500_001):        "limit of 3000000 names and marks",
	} {
		if _, err := read("a.py", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %.200v, want %s", text, err, want)
		}
	}
}

func TestIllFormedDeclarationsAreUnknown(t *testing.T) {
	for _, declaration := range []string{
		"class A(A): ...",
		"class B(A): ...\nclass A(B): ...",
		"type A = A | str",
		"A = B\nB = A",
		"class A(list[int], list[str]): ...",
		"type B = str\nclass A(B): ...",
		"class A(int | str): ...",
		"class B[T = B]: ...\nA = B.missing",
		"A = NewType('A', int | str)",
		"A = 3",
		"class A(Protocol, str): ...",
	} {
		text := "from typing import NewType, Protocol\n" + declaration + "\ndef f(x: A) -> int:\n    return x\n"
		if got := verdictsOf(t, text); !slices.Equal(got, []solve.Verdict{solve.Unknown}) {
			t.Errorf("%q: got %v", declaration, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(otherStatements)
	for _, path := range samples(f) {
		text, _ := os.ReadFile(path)
		f.Add(string(text))
	}
	f.Fuzz(func(t *testing.T, text string) {
		module, err := read("a.py", text)
		if err != nil {
			return
		}
		var all []int
		for query := range answersOf(t, module) {
			module.FormatQuery(query)
			all = append(all, query)
			if _, err := backend.Counterexample(t.Context(), module.Program, module.Program.Queries[query]); err != nil {
				t.Error(err)
			}
		}
		if plain := module.Plain(all); len(plain.Queries) != len(all) {
			t.Error("the plain table has lost a query")
		}
	})
}
