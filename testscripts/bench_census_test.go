package testscripts

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// filesOfCensus has a wrapper keep each file of many pairs that ty is given.
func filesOfCensus(b *testing.B) []string {
	b.Helper()
	dir := b.TempDir()
	wrapper := filepath.Join(b.TempDir(), "keeping")
	script := fmt.Sprintf("#!/bin/sh\ngrep -qs value1 program.py || grep -qs query2 program.py && cp program.py '%s'/p$$.py\nexec ty \"$@\"\n", dir)
	if err := os.WriteFile(wrapper, []byte(script), 0o700); err != nil {
		b.Fatal(err)
	}
	subc(b, "census", "--checker", "ty="+wrapper, "--baseline", "ty="+wrapper, "-o", b.TempDir())
	files, _ := filepath.Glob(filepath.Join(dir, "*.py"))
	if len(files) < 6 {
		b.Fatalf("only %d files were kept", len(files))
	}
	return files
}

func BenchmarkCensusAgainstBareTy(b *testing.B) {
	need(b, "ty")
	files := filesOfCensus(b)
	var peak int64
	census := func() {
		cmd := exec.CommandContext(b.Context(), "subc", "census", "--checker", "ty", "-o", b.TempDir())
		if output, err := cmd.CombinedOutput(); err != nil {
			b.Fatalf("%v\n%s", err, output)
		}
		// It is the greatest of subc's and its children's, in KiB.
		peak = max(peak, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	}
	// One process gets all the files, so that ty too can use every core.
	bare := func() {
		args := append([]string{"check", "--python-version", "3.12", "--output-format", "concise"}, files...)
		cmd := exec.CommandContext(b.Context(), "ty", args...)
		if output, _ := cmd.Output(); cmd.ProcessState.ExitCode() != 1 {
			b.Fatalf("%.300s", output)
		}
	}
	times := medians(5, census, bare)
	b.Logf("the census takes %.1f s, and ty %.1f s", times[0], times[1])
	atMost(b, "times-bare-ty", times[0]/times[1], 3)
	atMost(b, "GiB", float64(peak)/(1<<20), 1)
}
