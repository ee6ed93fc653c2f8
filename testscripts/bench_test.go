package testscripts

import (
	"context"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// Each benchmark is one of the project's targets. It measures both sides of a
// ratio in one run, and says whether the target holds.

func atLeast(b *testing.B, what string, value, target float64) {
	b.Helper()
	report(b, what, value, "at least", target, value >= target)
}

func atMost(b *testing.B, what string, value, target float64) {
	b.Helper()
	report(b, what, value, "at most", target, value <= target)
}

func report(b *testing.B, what string, value float64, relation string, target float64, holds bool) {
	b.Helper()
	b.ReportMetric(value, what)
	if !holds {
		b.Errorf("%s is %.2f, and the target is %s %g", what, value, relation, target)
	}
}

// medians times the jobs in turn, several times over, so that drift hits them alike.
func medians(rounds int, jobs ...func()) []float64 {
	samples := make([][]float64, len(jobs))
	for range rounds {
		for i, job := range jobs {
			started := time.Now()
			job()
			samples[i] = append(samples[i], time.Since(started).Seconds())
		}
	}
	middles := make([]float64, len(jobs))
	for i := range samples {
		slices.Sort(samples[i])
		middles[i] = samples[i][rounds/2]
	}
	return middles
}

// withMypy also runs it once, so that no ratio includes a cold start.
func withMypy(b *testing.B) {
	b.Helper()
	need(b, "mypy")
	agreeing(b, "palindromes", "--checker", "mypy")
	b.ResetTimer()
}

// bareMypy returns a job that runs mypy on a compiled word as check does, but by itself.
func bareMypy(b *testing.B, compileArgs ...string) func() {
	b.Helper()
	path := subc(b, append(compileArgs, "-o", b.TempDir())...)
	tool, _ := checkers.ToolNamed("mypy")
	command, _ := tool.Plain(strings.TrimSpace(path))
	return func() {
		if output, err := exec.CommandContext(b.Context(), "sh", append([]string{"-c", `ulimit -s 4000000; exec "$@"`, "sh"}, command...)...).CombinedOutput(); err != nil {
			b.Fatalf("%v: %s", err, output)
		}
	}
}

func BenchmarkPackingAt90Letters(b *testing.B) {
	withMypy(b)
	word, _ := palindromePair(90)
	points := subcJSON[struct {
		Points []struct{ Pack, Depth, Stack float64 }
	}](b, "bench", "palindromes", word, "--encoding", "realtime,packed").Points
	b.ReportMetric(points[1].Pack, "k")
	atLeast(b, "x-less-depth", points[0].Depth/points[1].Depth, 5)
	atLeast(b, "x-less-stack", points[0].Stack/points[1].Stack, 4)
	check := func(pack string) func() {
		return func() { agreeing(b, "palindromes", word, "--pack", pack, "--checker", "mypy") }
	}
	seconds := medians(7, check("1"), check("auto"))
	atMost(b, "x-time", seconds[1]/seconds[0], 1.5)
}

func reportCase(b *testing.B, report checkReport) {
	b.Helper()
	c := report.Cases[0]
	b.ReportMetric(float64(report.Pack), "k")
	b.ReportMetric(float64(c.Steps), "steps")
	b.ReportMetric(float64(c.Depth), "depth")
	b.ReportMetric(c.Results[0].Seconds, "seconds")
	b.ReportMetric(float64(c.Results[0].PeakMemory)/(1<<30), "GiB")
}

func BenchmarkThousandLetters(b *testing.B) {
	withMypy(b)
	yes, no := palindromePair(1000)
	reportCase(b, agreeing(b, "palindromes", yes, no, "--pack", "auto", "--checker", "mypy"))
}

func BenchmarkSolverAgainstMypy(b *testing.B) {
	withMypy(b)
	word, _ := palindromePair(600)
	text := subc(b, "palindromes", word, "--target", "ir", "-o", "-")
	file, _ := source.Read("palindromes.sub", strings.NewReader(text))
	program, _, _ := ir.Parse(file)
	solver, err := solve.New(program)
	if err != nil {
		b.Fatal(err)
	}
	var result solve.Result
	solveOnce := func() { result, _ = solver.Solve(context.Background(), program.Queries[0], 1<<40) }
	const repeats = 50
	// mypy's start is left out of its time, which makes the ratio smaller.
	seconds := medians(3, bareMypy(b, "palindromes", word), bareMypy(b, "palindromes", ""), func() {
		for range repeats {
			solveOnce()
		}
	})
	b.ReportMetric(float64(result.Deductions)*repeats/seconds[2]/1e6, "M-deductions/s")
	atLeast(b, "x-mypy", (seconds[0]-seconds[1])/(seconds[2]/repeats), 500)
	atMost(b, "allocations/1000-deductions", 1000*testing.AllocsPerRun(3, solveOnce)/float64(result.Deductions), 0.1)
}

func BenchmarkCompilingTenTimesTheSize(b *testing.B) {
	dir := b.TempDir()
	compile := func(states, letters int) func() {
		var text strings.Builder
		fmt.Fprintf(&text, "start q0\naccept q%d\nword %s\n", states, strings.Repeat("a", letters))
		for i := range states {
			fmt.Fprintf(&text, "q%d a -> q%d b R\nq%[1]d b -> q%[2]d _ L\nq%[1]d _ -> q%[1]d a L\n", i, i+1)
		}
		path := filepath.Join(dir, fmt.Sprint("m", states, "x", letters, ".tm"))
		writeFile(b, path, text.String())
		return func() { subc(b, path, "--target", "python,java,csharp", "-o", dir) }
	}
	seconds := medians(5, compile(2, 100_000), compile(2, 1_000_000), compile(1000, 1), compile(10_000, 1))
	// Linear is 10; larger maps and heaps cost a little more for each entry.
	atMost(b, "x-time-for-word", seconds[1]/seconds[0], 15)
	atMost(b, "x-time-for-rules", seconds[3]/seconds[2], 15)
}

func BenchmarkCheckAgainstTheBareTool(b *testing.B) {
	withMypy(b)
	word, _ := palindromePair(200)
	seconds := medians(9, bareMypy(b, "palindromes", word), func() { agreeing(b, "palindromes", word, "--checker", "mypy") })
	b.ReportMetric(seconds[0], "bare-seconds")
	atMost(b, "x-time", seconds[1]/seconds[0], 1.15)
}

func BenchmarkTwoHundredWords(b *testing.B) {
	withMypy(b)
	var words []string
	for i := uint64(2); i < 202; i++ {
		words = append(words, strings.NewReplacer("0", "a", "1", "b").Replace(strconv.FormatUint(i, 2)[1:]))
	}
	seconds := medians(1, func() { agreeing(b, append([]string{"palindromes", "--checker", "mypy"}, words...)...) }, func() {
		for _, word := range words {
			agreeing(b, "palindromes", word, "--checker", "mypy")
		}
	})
	atLeast(b, "x-faster", seconds[1]/seconds[0], 20)
}

func BenchmarkFuzzingMypy(b *testing.B) {
	withMypy(b)
	const cases, alone = 5000, 20
	seconds := medians(1, func() {
		subc(b, "fuzz", "--generator", "2", "--seed", "1", "--cases", fmt.Sprint(cases), "--checker", "mypy", "-o", b.TempDir())
	}, func() {
		for seed := range alone {
			subc(b, "fuzz", "--generator", "2", "--seed", fmt.Sprint(seed), "--cases", "1", "--checker", "mypy", "-o", b.TempDir())
		}
	})
	atLeast(b, "cases/s", cases/seconds[0], 100)
	atLeast(b, "x-one-process-a-case", cases/seconds[0]/(alone/seconds[1]), 30)
}
