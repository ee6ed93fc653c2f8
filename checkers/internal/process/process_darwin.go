package process

import (
	"context"
	"os/exec"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

const maxrssUnit = 1

func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// residentBytes sums over the process group that pid leads.
func residentBytes(ctx context.Context, pid int) int64 {
	listing, _ := exec.CommandContext(ctx, "ps", "-o", "rss=", "-g", strconv.Itoa(pid)).Output()
	var total int64
	for field := range strings.FieldsSeq(string(listing)) {
		kibibytes, _ := strconv.ParseInt(field, 10, 64)
		total += kibibytes << 10
	}
	return total
}

// physicalMemory returns the computer's memory in bytes, or 0 if it is not known.
func physicalMemory() int64 {
	size, _ := unix.SysctlUint64("hw.memsize")
	return int64(size)
}
