package checkers

import (
	"cmp"
	"fmt"
	"regexp"
	"runtime"
	"syscall"
	"time"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
)

// Limits bound one run of a checker. A zero field takes a default.
type Limits struct {
	Timeout time.Duration
	// Stack and Memory are in bytes.
	Stack, Memory int64
}

// StackFor returns a stack that is ample for a derivation of the given depth.
func (t *Tool) StackFor(depth int64) int64 {
	const base, largest = 32 << 20, 16 << 30
	return min(base+min(depth, largest)*t.spec.StackPerLevel, largest)
}

// DefaultJobs is the number of checkers that the host has the CPUs and the memory to run at once.
func DefaultJobs() int { return jobsOn(process.ThisHost(), runtime.GOMAXPROCS(0)) }

func jobsOn(host process.Host, cpus int) int {
	const perJob = 2 << 30
	if host.Memory == 0 {
		return cpus
	}
	return max(min(cpus, int(host.Memory/perJob)), 1)
}

// DefaultMemory is the memory for a run that may need so many bytes: a third of
// the host's and at least 4 GiB, or else what it needs, as far as the host has it.
func DefaultMemory(needed int64) int64 { return memoryOn(process.ThisHost(), needed) }

func memoryOn(host process.Host, needed int64) int64 {
	const least = 4 << 30
	wanted := max(host.Memory/3, least, needed)
	if host.Memory == 0 {
		return wanted
	}
	// The margin lets subc end the run before the kernel does.
	return min(wanted, host.Memory/8*7)
}

func (l Limits) withDefaults(tool *Tool) Limits {
	return Limits{
		Timeout: cmp.Or(l.Timeout, time.Minute),
		Stack:   cmp.Or(l.Stack, tool.StackFor(0)),
		Memory:  cmp.Or(l.Memory, DefaultMemory(0)),
	}
}

var outOfMemory = regexp.MustCompile(`(?i)memory|allocat`)

// hindrance names the limit of the host that may be behind a run's failure, or
// returns "". systemStack is the stack that was asked of the system.
func (t *Tool) hindrance(host process.Host, exit *process.Exit, failure Answer, systemStack int64) string {
	ofMemory := exit.OutOfMemory || failure.Verdict == Overflow && outOfMemory.MatchString(failure.Note)
	killed := exit.Signal == syscall.SIGKILL && !exit.TimedOut || exit.Code == 128+int(syscall.SIGKILL)
	switch {
	// Memory that cannot be mapped ends a run in many ways.
	case host.AddressSpace > 0 && !exit.TimedOut && (failure.Verdict == Crash || failure.Verdict == Overflow):
		return addressLimit(host)
	case (ofMemory || killed) && host.MemoryLimit != "":
		return fmt.Sprintf("%s is %d MiB", host.MemoryLimit, host.Memory>>20)
	case ofMemory:
		return "--memory raises the limit"
	case killed:
		return "the host killed it, as the kernel does when memory runs out"
	case exit.Truncated:
		return "subc reads no more than that"
	case exit.Signal == syscall.SIGXCPU:
		return "the host limits CPU time (ulimit -t)"
	case failure.Verdict != Overflow:
		return ""
	case runtime.GOOS == "darwin" && t.spec.MacStack > 0 && t.spec.MacStack < systemStack:
		return fmt.Sprintf("on macOS its stack is fixed at %d MiB", t.spec.MacStack>>20)
	case host.Stack > 0 && host.Stack < systemStack:
		return fmt.Sprintf("the host's hard stack limit (ulimit -Hs) is %d KiB, and this run should have %d",
			host.Stack>>10, systemStack>>10)
	default:
		return ""
	}
}

func addressLimit(host process.Host) string {
	return fmt.Sprintf("the host's limit on address space (ulimit -v) is %d MiB", host.AddressSpace>>20)
}
