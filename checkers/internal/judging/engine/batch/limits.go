package batch

import (
	"cmp"
	"time"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

// LimitsFor fills in the limits that the user left open, and also returns the timeout that would be ample.
func (r Runner) LimitsFor(jobs []Job, program *backends.Program) (limits checkers.Limits, ample time.Duration) {
	var total, calls, symbols int64
	for i, job := range jobs {
		total += job.Depth
		calls += int64(program.Queries[i].Last - program.Queries[i].First)
		symbols += job.Depth * int64(len(job.Query.Sub)+len(job.Query.Super))
	}
	// Several times what the slowest tool that gets there needs, for each deduction and each byte to load.
	const (
		startUp  = 30 * time.Second
		perLevel = time.Millisecond
		perCall  = 30 * time.Millisecond
		perByte  = 200 * time.Microsecond
		longest  = 30 * time.Minute
	)
	// javac hashes and copies the whole tape at each level.
	const perSymbol = 5 * time.Microsecond
	each := perLevel
	if r.Style == backends.Stepped {
		each = perCall
	}
	loading := startUp + time.Duration(len(program.Source))*perByte
	checking := time.Duration(total)*each + time.Duration(symbols)*perSymbol
	ample = min(loading+checking, longest).Round(time.Second)
	if r.Patience != nil {
		ample = r.Patience(jobs)
	}
	// Roslyn takes 8 KB for each call of a long chain.
	const bytesPerCall = 12 << 10
	stack := r.Checker.Tool.StackFor(Deepest(jobs, program))
	if !jobs[0].Table.Chains() {
		// A tool that recurses without end may take time quadratic in its stack, so small types get about the usual one.
		const usual = 8 << 20
		stack += usual - r.Checker.Tool.StackFor(0)
	}
	return checkers.Limits{
		Timeout: cmp.Or(r.Limits.Timeout, ample),
		Stack:   cmp.Or(r.Limits.Stack, stack),
		Memory:  cmp.Or(r.Limits.Memory, checkers.DefaultMemory(calls*bytesPerCall)),
	}, ample
}

// Deepest is the depth from which the stack is sized. Tools also recurse on the nesting of a type, and on a chain of calls.
func Deepest(jobs []Job, program *backends.Program) (deepest int64) {
	for i, job := range jobs {
		nesting := len(job.Query.Sub) + len(job.Query.Super)
		calls := program.Queries[i].Last - program.Queries[i].First
		deepest = max(deepest, job.Depth, int64(nesting), int64(calls))
	}
	return deepest
}
