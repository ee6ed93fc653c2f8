package process

import (
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
)

// A Host is what this computer allows the programs that subc starts.
type Host struct {
	// Stack is the hard limit on a stack, in bytes, or 0 if there is none.
	Stack int64
	// Memory is in bytes, or 0 if it is not known.
	Memory int64
	// MemoryLimit names the limit behind Memory. It is empty if that is all of the computer's.
	MemoryLimit string
	// AddressSpace is the limit of ulimit -v, in bytes, or 0 if there is none.
	AddressSpace int64
}

// ThisHost returns the limits that apply to this process.
var ThisHost = sync.OnceValue(readHost)

func readHost() Host {
	host := Host{Stack: hardLimit(syscall.RLIMIT_STACK), Memory: physicalMemory()}
	lower := func(limit int64, name string) {
		if limit > 0 && (limit < host.Memory || host.Memory == 0) {
			host.Memory, host.MemoryLimit = limit, name
		}
	}
	lower(cgroupMemory(os.DirFS("/")), "the cgroup's memory limit")
	var space syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &space) == nil && space.Cur < math.MaxInt64 {
		host.AddressSpace = int64(space.Cur)
		lower(host.AddressSpace, "the host's limit on address space (ulimit -v)")
	}
	return host
}

func hardLimit(resource int) int64 {
	var limit syscall.Rlimit
	if syscall.Getrlimit(resource, &limit) != nil || limit.Max >= math.MaxInt64 {
		return 0
	}
	return int64(limit.Max)
}

// cgroupMemory returns the lowest limit of this process's cgroup and those above it, or 0.
func cgroupMemory(root fs.FS) (lowest int64) {
	memberships, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(memberships)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		mount, file := "sys/fs/cgroup", "memory.max"
		if len(fields) == 3 && slices.Contains(strings.Split(fields[1], ","), "memory") {
			mount = "sys/fs/cgroup/memory"
			file = "memory.limit_in_bytes"
		} else if len(fields) < 3 || fields[1] != "" {
			continue
		}
		// A container sees its own group at the root, under whatever path is listed.
		for group := path.Join("/", fields[2]); ; group = path.Dir(group) {
			text, _ := fs.ReadFile(root, path.Join(mount, group, file))
			if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil && (lowest == 0 || limit < lowest) {
				lowest = limit
			}
			if group == "/" {
				break
			}
		}
	}
	return lowest
}
