package checkers

import (
	"syscall"
	"testing"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
)

func TestTheHostSizesTheDefaults(t *testing.T) {
	const gib = 1 << 30
	for _, test := range []struct {
		has, needed, memory int64
		jobs                int
	}{{48 * gib, 0, 16 * gib, 8}, {8 * gib, 0, 4 * gib, 4}, {8 * gib, 9 * gib, 7 * gib, 4}, {gib, 0, gib / 8 * 7, 1}} {
		host := process.Host{Memory: test.has}
		if memory, jobs := memoryOn(host, test.needed), jobsOn(host, 8); memory != test.memory || jobs != test.jobs {
			t.Errorf("%+v: got %d bytes and %d jobs", test, memory, jobs)
		}
	}
}

func TestAKillInAContainerNamesItsLimit(t *testing.T) {
	container := process.Host{Memory: 1 << 30, MemoryLimit: "the cgroup's memory limit"}
	if got := named("mcs").hindrance(container, &process.Exit{Signal: syscall.SIGKILL}, Answer{Verdict: Crash}, 0); got != "the cgroup's memory limit is 1024 MiB" {
		t.Errorf("got %q", got)
	}
	if got := named("mcs").hindrance(container, &process.Exit{Signal: syscall.SIGABRT}, Answer{Verdict: Crash}, 0); got != "" {
		t.Errorf("a crash of the tool's own was put down to %q", got)
	}
}
