package testscripts

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/fuzz"
)

func queriesIn(summary fuzz.Summary) (queries int) {
	for _, tally := range summary.Checkers {
		queries += tally.Queries
	}
	return queries
}

func BenchmarkGeneratorsOnThePythonCheckers(b *testing.B) {
	names := []string{"mypy", "pyright", "ty", "pyrefly", "zuban"}
	need(b, names...)
	var rates []float64
	for _, generator := range []string{"2", "3"} {
		var summary fuzz.Summary
		seconds := medians(1, func() {
			summary = subcJSON[fuzz.Summary](b, "fuzz", "--generator", generator, "--cases", "2000", "--checker", strings.Join(names, ","), "-o", b.TempDir())
		})
		rates = append(rates, float64(queriesIn(summary))/seconds[0])
	}
	b.Logf("generator 2 gives %.0f queries a second, and generator 3 %.0f", rates[0], rates[1])
	atLeast(b, "x-generator-2", rates[1]/rates[0], 3)
}

// The bare side runs both builds on the programs of the gate's cases, which a first pass has kept.
func BenchmarkGateAgainstTheBareBuilds(b *testing.B) {
	for _, name := range []string{"ty", "pyrefly"} {
		b.Run(name, func(b *testing.B) {
			need(b, name)
			dir := b.TempDir()
			checker, _ := checkers.Find(b.Context(), name)
			keeper := filepath.Join(dir, "keeper")
			script := fmt.Sprintf("#!/bin/sh\n[ -f program.py ] && cp program.py \"$(mktemp '%s/XXXXXX')\".py\nexec '%s' \"$@\"\n", dir, checker.Path)
			if err := os.WriteFile(keeper, []byte(script), 0o700); err != nil {
				b.Fatal(err)
			}
			gate := func(build string) fuzz.Summary {
				return subcJSON[fuzz.Summary](b, "fuzz", "--cases", "520", "--jobs", "1", "--checker", name+"="+build, "--baseline", name, "-o", b.TempDir())
			}
			queries := queriesIn(gate(keeper))
			programs := largestPrograms(b, dir, queries)
			command, files := checker.Tool.Plain("program.py")
			for file, text := range files {
				writeFile(b, filepath.Join(dir, file), text)
			}
			seconds := medians(3, func() { gate(checker.Path) }, func() {
				for _, program := range slices.Concat(programs, programs) {
					writeFile(b, filepath.Join(dir, "program.py"), program)
					bare := exec.CommandContext(b.Context(), checker.Path, command[1:]...)
					if bare.Dir = dir; bare.Run() != nil && bare.ProcessState == nil {
						b.Fatal(name, "does not start")
					}
				}
			})
			atLeast(b, "queries", float64(queries), 5000)
			atMost(b, "x-bare", seconds[0]/seconds[1], 5)
		})
	}
}

// largestPrograms leaves out those that were run again in parts.
func largestPrograms(b *testing.B, dir string, queries int) (programs []string) {
	b.Helper()
	paths, _ := filepath.Glob(filepath.Join(dir, "*.py"))
	for _, path := range paths {
		programs = append(programs, readFile(b, path))
	}
	slices.SortFunc(programs, func(a, b string) int { return len(b) - len(a) })
	for i, program := range programs {
		if queries -= strings.Count(program, "\ndef query"); queries <= 0 {
			return programs[:i+1]
		}
	}
	return programs
}
