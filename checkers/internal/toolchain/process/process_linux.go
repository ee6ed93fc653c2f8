package process

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
	"time"
)

const maxrssUnit = 1024

func attributes() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{Setpgid: true, Pdeathsig: syscall.SIGKILL}
}

// usageOf sums over a process and its descendants. One that has just ended counts as nothing.
func usageOf(ctx context.Context, pid int) (used usage) {
	// These count from the field after the program's name, which may hold spaces.
	const userTime, childrensSystemTime, residentPages, tick = 11, 14, 21, 10 * time.Millisecond
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	for i, field := range strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:])) {
		if number, _ := strconv.ParseInt(field, 10, 64); i >= userTime && i <= childrensSystemTime {
			used.cpu += time.Duration(number) * tick
		} else if i == residentPages {
			used.resident = number * int64(os.Getpagesize())
		}
	}
	children, _ := os.ReadFile(fmt.Sprintf("/proc/%d/task/%d/children", pid, pid))
	for field := range strings.FieldsSeq(string(children)) {
		if child, err := strconv.Atoi(field); err == nil {
			below := usageOf(ctx, child)
			used.resident += below.resident
			used.cpu += below.cpu
		}
	}
	return used
}

// physicalMemory returns the computer's memory in bytes, or 0 if it is not known.
func physicalMemory() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return 0
	}
	return int64(info.Totalram) * int64(info.Unit)
}
