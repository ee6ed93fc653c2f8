package process

import (
	"context"
	"time"
)

const pollInterval = 100 * time.Millisecond

// A usage is what a process and its descendants have and have had.
type usage struct {
	resident int64
	cpu      time.Duration
}

// A clock times a program, and does not hold against it the time in which others had the CPUs.
type clock struct {
	timeout          time.Duration
	started, lastRan time.Time
	cpu              time.Duration
}

// expired is false past the timeout only for a program that still runs, and has had less than that much CPU time.
func (c *clock) expired(now time.Time, cpu time.Duration) bool {
	const idle, mostStretch = 2 * time.Second, 20
	if cpu > c.cpu {
		c.cpu, c.lastRan = cpu, now
	}
	elapsed := now.Sub(c.started)
	if c.timeout <= 0 || elapsed < c.timeout {
		return false
	}
	return c.cpu >= c.timeout*9/10 || now.Sub(c.lastRan) >= idle || elapsed/mostStretch >= c.timeout
}

// watch returns when the program has finished or must be killed. It polls
// resident memory, since a cap on address space would break the JVM and Node.
func watch(ctx context.Context, command Command, pid int, exit *Exit, finished <-chan struct{}) {
	var deadline <-chan time.Time
	if command.Timeout > 0 {
		deadline = time.After(command.Timeout)
	}
	poll := time.Tick(pollInterval)
	timer := clock{timeout: command.Timeout, started: time.Now()}
	for !exit.TimedOut && !exit.OutOfMemory {
		select {
		case <-finished:
			return
		case <-ctx.Done():
			return
		case <-deadline:
		case <-poll:
		}
		used := usageOf(ctx, pid)
		exit.PeakMemory = max(exit.PeakMemory, used.resident)
		exit.OutOfMemory = command.Memory > 0 && exit.PeakMemory > command.Memory
		exit.TimedOut = timer.expired(time.Now(), used.cpu)
	}
}
