package testscripts

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

const grammars = "testdata/inputs/grammars/"

// Each file stands for a kind of grammar or automaton as people write them.
func TestGrammarsAsPeopleWriteThem(t *testing.T) {
	t.Parallel()
	for _, row := range strings.Split(strings.TrimSpace(readFile(t, grammars+"cases.tsv")), "\n")[1:] {
		fields := strings.Split(row, "\t")
		cmd := exec.CommandContext(t.Context(), "subc", "run", grammars+fields[0], fields[1])
		output, _ := cmd.CombinedOutput()
		got := map[int]string{0: "accept", 1: "reject", 2: "refusal"}[cmd.ProcessState.ExitCode()]
		hasCause := regexp.MustCompile(`^\S+:\d+:\d+: `).Match(output) && !strings.Contains(string(output), "cannot tell")
		if got == "" || !strings.Contains(fields[2], got) || got == "refusal" && !hasCause {
			t.Errorf("%s: got %s", row, output)
		}
	}
}

func TestDialectsInRealCheckers(t *testing.T) {
	t.Parallel()
	takesLong(t)
	need(t, "mypy", "javac")
	for file, words := range map[string][2]string{"arithmetic.cfg": {"n + ( n + n )", "n n"}, "list.y": {"N , N", "N ,"}, "iso.ebnf": {"x , x", "x x"}} {
		requireBothVerdicts(t, agreeing(t, grammars+file, words[0], words[1], "--checker", "mypy,javac"))
	}
}
