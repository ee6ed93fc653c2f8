package process

import (
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func TestTheLowestCgroupLimitCounts(t *testing.T) {
	for want, files := range map[int64]map[string]string{
		0:   {"proc/self/cgroup": "0::/a\n", "sys/fs/cgroup/a/memory.max": "max\n"},
		100: {"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/memory.max": "900\n", "sys/fs/cgroup/a/memory.max": "100\n"},
		200: {"proc/self/cgroup": "5:cpu:/x\n4:memory:/docker/1\n", "sys/fs/cgroup/memory/memory.limit_in_bytes": "200\n"},
	} {
		root := fstest.MapFS{}
		for name, text := range files {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := cgroupMemory(root); got != want {
			t.Errorf("%v: got %d, want %d", files, got, want)
		}
	}
}

func TestTheLocaleIsOneThatTheHostHas(t *testing.T) {
	for listing, want := range map[string]string{"C C.utf8 en_US.utf8": "C.utf8", "de_DE.UTF-8 en_GB.UTF-8 en_US en_US.UTF-8": "en_US.UTF-8", "C POSIX de_DE.utf8": "C"} {
		if got := localeAmong(strings.Fields(listing)); got != want {
			t.Errorf("%s: got %s", listing, got)
		}
	}
}

func TestTimeSpentWaitingForACPUDoesNotCount(t *testing.T) {
	for name, test := range map[string]struct{ cpuEachSecond, want time.Duration }{
		"alone": {time.Second, 10 * time.Second}, "asleep": {0, 10 * time.Second}, "at a load of 10": {time.Second / 10, 90 * time.Second}, "polling": {time.Millisecond, 200 * time.Second},
	} {
		timer, seconds := clock{timeout: 10 * time.Second, started: time.Now()}, time.Duration(0)
		for !timer.expired(timer.started.Add(seconds*time.Second), seconds*test.cpuEachSecond) {
			seconds++
		}
		if seconds*time.Second != test.want {
			t.Errorf("%s: killed after %d s", name, seconds)
		}
	}
}
