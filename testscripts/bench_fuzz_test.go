package testscripts

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/fuzz"
)

// The other side of the ratio puts to each checker, in batches of 1,000, as many cases that it does not refuse or get wrong.
func BenchmarkFuzzingEightCheckers(b *testing.B) {
	names := []string{"mypy", "pyright", "ty", "pyrefly", "zuban", "javac", "ecj", "mcs"}
	need(b, names...)
	const cases, batch = 2000, 1000
	campaign := b.TempDir()
	whole := medians(1, func() {
		subc(b, "fuzz", "--generator", "2", "--cases", fmt.Sprint(cases), "--checker", strings.Join(names, ","), "-o", campaign)
	})[0]
	var runs [][]string
	for _, name := range names {
		numbers := agreedCases(b, campaign, name)
		for from := 0; from < len(numbers); from += batch {
			runs = append(runs, []string{name, joinedCases(b, numbers[from:min(from+batch, len(numbers))])})
		}
	}
	clean := medians(1, func() {
		var group errgroup.Group
		group.SetLimit(checkers.DefaultJobs())
		for _, run := range runs {
			group.Go(func() error {
				return exec.CommandContext(b.Context(), "subc", "check", run[1], "--checker", run[0]).Run()
			})
		}
		if err := group.Wait(); err != nil {
			b.Error(err)
		}
	})[0]
	b.ReportMetric(whole, "seconds")
	atMost(b, "x-time", whole/clean, 2)
}

// agreedCases lists the numbers that both generators share, and on which a checker was right.
func agreedCases(b *testing.B, campaign, checker string) (numbers []int) {
	b.Helper()
	paths, _ := filepath.Glob(filepath.Join(campaign, "records", "*.json"))
	for _, path := range paths {
		var record struct {
			Checker string
			Detour  bool
			Cases   map[int]string
		}
		if err := json.Unmarshal([]byte(readFile(b, path)), &record); err != nil {
			b.Fatal(err)
		}
		for number, fate := range record.Cases {
			if record.Checker == checker && !record.Detour && fate == "agrees" && number%16 != 8 && number%16 != 15 {
				numbers = append(numbers, number)
			}
		}
	}
	slices.Sort(numbers)
	return numbers
}

// joinedCases writes one .sub file of many cases.
func joinedCases(b *testing.B, numbers []int) string {
	b.Helper()
	var text strings.Builder
	for _, number := range numbers {
		c, err := fuzz.Generate(b.Context(), 1, number)
		if err != nil {
			b.Fatal(err)
		}
		for i := range c.Program.Classes {
			c.Program.Classes[i].Name += fmt.Sprint("_", number)
		}
		text.WriteString(c.Program.String())
	}
	path := filepath.Join(b.TempDir(), "cases.sub")
	writeFile(b, path, text.String())
	return path
}
