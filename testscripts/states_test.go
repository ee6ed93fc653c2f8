package testscripts

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

// Each API has a start, a piece of two calls that can repeat, an end, and a call that cannot follow the piece.
var apis = []struct{ name, start, piece, end, wrong string }{
	{"document", `.begin_object().key("k").begin_array()`, `.begin_object().end_object()`, `.end_array().end_object()`, `key`},
	{"markup", `.tag("p").tag("b").end()`, `.tag("i").end()`, `.end()`, `attr`},
	{"query", `.select().column("c").from_("t").where().begin().field("f").is_null()`, `.and_().begin().field("g").gt(1).end()`, `.end()`, `union`},
	{"request", `.post("u")`, `.header("a", "b").verify(True)`, `.json("j").send()`, `send`},
	{"graph", `.digraph("g").node("a").color("red")`, `.node("b").shape("box")`, ``, `style`},
}

func inJava(calls string) string {
	calls = strings.NewReplacer("_(", "(", "True", "true").Replace(calls)
	return regexp.MustCompile(`_.`).ReplaceAllStringFunc(calls, func(joint string) string { return strings.ToUpper(joint[1:]) })
}

// The libraries and their users are put to each checker as one file, in which only the wrong chains may have an error.
func TestStatesInEveryChecker(t *testing.T) {
	t.Parallel()
	for number, api := range apis {
		// The checkers that are slow to start take turns.
		ofPython, ofJava := []string{"mypy", "pyright"}[number%2], []string{"javac", "ecj"}[number%2]
		t.Run(api.name, func(t *testing.T) {
			t.Parallel()
			if number >= 2 {
				takesLong(t)
			}
			need(t, "mypy", "pyright", "ty", "pyrefly", "zuban", "javac", "ecj", "python3")
			grammar, class := "testdata/inputs/apis/"+api.name+".cfg", strings.ToUpper(api.name[:1])+api.name[1:]
			long, loop := api.start+strings.Repeat(api.piece, 100/strings.Count(api.piece, ".")), api.start+api.piece
			python := subc(t, "fluent", grammar, "--style", "states", "-o", "-") + fmt.Sprintf(
				"chain = start()%s\nfor _ in range(50):\n    chain = chain%s\nprint(len(chain%s.done()) > 100, len(start()%s%[3]s.done()) > 100)\n", loop, api.piece, api.end, long)
			java := subc(t, "fluent", grammar, "--style", "states", "-t", "java", "-o", "-") + fmt.Sprintf(`class Main { public static void main(String[] args) {
				var chain = %s.start()%s; for (int i = 0; i < 50; i++) { chain = chain%s; }
				System.out.println((chain%s.done().size() > 100) + " " + (%[1]s.start()%[5]s%[4]s.done().size() > 100)); }`+"\n", class, inJava(loop), inJava(api.piece), inJava(api.end), inJava(long))
			for _, tool := range []string{ofPython, "ty", "pyrefly", "zuban"} {
				requireOnlyTheWrongCall(t, tool, "p.py", python+"start()"+long+"."+api.wrong+"()\n", api.wrong)
			}
			requireOnlyTheWrongCall(t, ofJava, "p.java", strings.Replace(java, "public final class", "final class", 1)+"void wrong() { "+class+".start()"+inJava(long)+"."+api.wrong+"(); } }\n", api.wrong)
			dir := t.TempDir()
			writeFile(t, filepath.Join(dir, "p.py"), python)
			writeFile(t, filepath.Join(dir, class+".java"), java+"}\n")
			cmd := exec.CommandContext(t.Context(), "sh", "-c", "python3 p.py && javac -Xlint:all -Werror *.java && java Main")
			cmd.Dir = dir
			if output, err := cmd.CombinedOutput(); string(output) != "True True\ntrue true\n" {
				t.Errorf("%v\n%s", err, output)
			}
			if classes := strings.Count(python, "\nclass "); classes > 60 {
				t.Errorf("it has %d classes", classes)
			}
		})
	}
}

func requireOnlyTheWrongCall(t *testing.T, tool, file, source, wrong string) {
	t.Helper()
	checker, _ := checkers.Find(t.Context(), tool)
	last := strings.Count(source, "\n")
	run, err := checker.Check(t.Context(), &backends.Program{FileName: file, Source: source, Queries: []backends.Span{{First: last, Last: last}}}, checkers.Limits{Timeout: time.Hour})
	if err != nil || len(run.Errors) != 1 || !strings.HasPrefix(run.Errors[0], fmt.Sprintf("line %d:", last)) || !strings.Contains(run.Errors[0], wrong) {
		t.Errorf("%s: %v\n%.1000s", tool, err, run.Output)
	}
}
