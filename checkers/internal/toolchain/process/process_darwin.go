package process

import (
	"context"
	"fmt"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const maxrssUnit = 1

func attributes() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// usageOf sums over the process group that pid leads.
func usageOf(ctx context.Context, pid int) (used usage) {
	listing, _ := exec.CommandContext(ctx, "ps", "-o", "rss=,time=", "-g", strconv.Itoa(pid)).Output()
	for line := range strings.Lines(string(listing)) {
		var kibibytes int64
		var minutes, seconds float64
		_, _ = fmt.Sscanf(strings.TrimSpace(line), "%d %f:%f", &kibibytes, &minutes, &seconds)
		used.resident, used.cpu = used.resident+kibibytes<<10, used.cpu+time.Duration((60*minutes+seconds)*float64(time.Second))
	}
	return used
}

// physicalMemory returns the computer's memory in bytes, or 0 if it is not known.
func physicalMemory() int64 {
	size, _ := unix.SysctlUint64("hw.memsize")
	return int64(size)
}
