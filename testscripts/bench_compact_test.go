package testscripts

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func compact(args ...string) []string { return append(args, "--encoding", "compact", "--pack", "auto") }

func BenchmarkBB5(b *testing.B) {
	need(b, "mypy", "javac", "mcs")
	timed := func(args ...string) (seconds float64, report checkReport) {
		return medians(1, func() { report = agreeing(b, args...) })[0], report
	}
	unit, realtime := timed("bb5", "--pack", "auto", "--checker", "mypy")
	b.ReportMetric(unit, "R-seconds")
	atMost(b, "GiB-realtime", float64(realtime.Cases[0].Results[0].PeakMemory)/(1<<30), 4)
	// The same machine, with its halt made a rejection, shows that each tool really runs it.
	rejecting := filepath.Join(b.TempDir(), "rejecting.tm")
	writeFile(b, rejecting, strings.Replace(subc(b, "convert", "bb5"), "accept Z", "accept never", 1))
	for _, target := range []struct {
		tool  string
		ratio float64
	}{{"mypy", 0.35}, {"mcs", 0.7}, {"javac", 1.5}} {
		seconds, accepted := timed(compact("bb5", "--checker", target.tool)...)
		atMost(b, "xR-"+target.tool, seconds/unit, target.ratio)
		atMost(b, "GiB-"+target.tool, float64(accepted.Cases[0].Results[0].PeakMemory)/(1<<30), 4)
		// Accepting takes one more Var, to get past the last cell.
		if c := agreeing(b, compact(rejecting, "--checker", target.tool)...).Cases[0]; c.Expected != "reject" || c.Depth != accepted.Cases[0].Depth-1 {
			b.Errorf("%s: %s at depth %d", target.tool, c.Expected, c.Depth)
		}
	}
}

func BenchmarkCompactAt90Letters(b *testing.B) {
	withMypy(b)
	word, _ := palindromePair(90)
	points := subcJSON[struct{ Points []struct{ Stack float64 } }](b, "bench", "palindromes", word, "--encoding", "realtime,compact-packed").Points
	atLeast(b, "x-less-stack", points[0].Stack/points[1].Stack, 6)
	seconds := medians(9, func() { agreeing(b, "palindromes", word, "--checker", "mypy") }, func() { agreeing(b, compact("palindromes", word, "--checker", "mypy")...) })
	atMost(b, "x-time", seconds[1]/seconds[0], 1.5)
}

func BenchmarkFirstCheck(b *testing.B) {
	withMypy(b)
	cache := os.Getenv("SUBC_CACHE")
	check := func() { agreeing(b, "palindromes", "abba", "ab", "--style", "auto") }
	seconds := medians(3, func() {
		empty := b.TempDir()
		if err := os.Symlink(filepath.Join(cache, "tools"), filepath.Join(empty, "tools")); err != nil {
			b.Fatal(err)
		}
		b.Setenv("SUBC_CACHE", empty)
		check()
	}, check)
	b.ReportMetric(seconds[1], "later-seconds")
	atMost(b, "x-time", seconds[0]/seconds[1], 2)
}

func BenchmarkGrammars(b *testing.B) {
	need(b, "automata")
	depth := func(file, word string) float64 {
		ran := subcJSON[struct {
			Verdict string
			Depth   float64
		}](b, "run", inAutomata("grammar/"+file), word)
		if ran.Verdict != "accept" {
			b.Fatalf("%s: %s", file, ran.Verdict)
		}
		return ran.Depth
	}
	// Both words of a pair have exactly 40 and 400 letters.
	for name, word := range map[string]func(letters int) string{
		"dot": func(letters int) string {
			return "digraph node color shape" + strings.Repeat(" edge to and style", letters/4-1)
		},
		"sql": func(letters int) string {
			return "select asterisk from table where" + strings.Repeat(" column eq integer and", letters/4-2) + " column lt integer"
		},
	} {
		file := "typelevelLR__" + name + ".cfg"
		atMost(b, "x-depth-"+name, depth(file, word(400))/depth(file, word(40)), 11)
	}
	atMost(b, "depth-at-20", depth("ambiguous.cfg", "aaaaabbbbbcccccddddd"), 250_000)
	atMost(b, "kB-of-Java", float64(len(subc(b, inAutomata("grammar/ambiguous.cfg"), "--target", "java", "-o", "-")))/1000, 1000)
}
