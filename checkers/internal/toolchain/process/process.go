// Package process runs a program under limits on time, memory and stack, and
// leaves none of its descendants behind.
package process

import (
	"bytes"
	"context"
	"errors"
	"os/exec"
	"strconv"
	"sync"
	"syscall"
	"time"
)

// A Command is a program and its limits. A zero limit is no limit.
type Command struct {
	Args    []string
	Dir     string
	Env     []string
	Timeout time.Duration
	// Memory bounds the resident bytes of the program and its descendants.
	Memory int64
	// Stack is the main thread's stack in bytes, as far as the system allows.
	Stack int64
}

// An Exit is how a program ended.
type Exit struct {
	Stdout, Stderr string
	// Code is -1 if a Signal ended the program.
	Code   int
	Signal syscall.Signal
	// TimedOut and OutOfMemory say that the program was killed at a limit.
	TimedOut, OutOfMemory bool
	// Truncated says that some output was dropped.
	Truncated  bool
	Elapsed    time.Duration
	PeakMemory int64
}

const maxOutput = 256 << 20

// Go cannot set a child's resource limits, so a shell does. The program's
// arguments reach it as parameters, never as part of the script.
const limitScript = `ulimit -c 0; [ "$0" = 0 ] || ulimit -s "$0" 2>/dev/null || ulimit -s "$(ulimit -H -s)"; exec "$@"`

// Run runs the command to its end. It fails only if it cannot start or the context is cancelled.
func Run(ctx context.Context, command Command) (*Exit, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	args := append([]string{"-c", limitScript, strconv.FormatInt(command.Stack>>10, 10)}, command.Args...)
	cmd := exec.Command("/bin/sh", args...) //nolint:noctx // watch handles the context, for the whole group.
	var stdout, stderr cappedBuffer
	cmd.Dir = command.Dir
	cmd.Env = command.Env
	cmd.Stdout = &stdout
	cmd.Stderr = &stderr
	cmd.SysProcAttr = attributes()
	cmd.WaitDelay = time.Second
	started := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	exit, finished := &Exit{}, make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		watch(ctx, command, cmd.Process.Pid, exit, finished)
		// The group may be gone already.
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	})
	err := cmd.Wait()
	elapsed := time.Since(started)
	close(finished)
	watcher.Wait()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited && !errors.Is(err, exec.ErrWaitDelay) {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	exit.Stdout = stdout.kept.String()
	exit.Stderr = stderr.kept.String()
	exit.Truncated = stdout.full || stderr.full
	exit.Code = cmd.ProcessState.ExitCode()
	exit.Elapsed = elapsed
	if status, ok := cmd.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		exit.Signal = status.Signal()
	}
	if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
		exit.PeakMemory = max(exit.PeakMemory, usage.Maxrss*maxrssUnit)
	}
	return exit, nil
}

type cappedBuffer struct {
	kept bytes.Buffer
	full bool
}

func (b *cappedBuffer) Write(data []byte) (int, error) {
	b.full = b.full || b.kept.Len()+len(data) > maxOutput
	if !b.full {
		b.kept.Write(data)
	}
	return len(data), nil
}
