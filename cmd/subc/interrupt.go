package main

import (
	"context"
	"os"
	"time"

	"github.com/alecthomas/kong"
)

// runCommand waits after an interrupt only for a command that has processes to end and folders to remove.
func (c *console) runCommand(ctx context.Context, parsed *kong.Context) error {
	switch parsed.Selected().Name {
	case "check", "doctor", "install", "bench", "probe", "fuzz", "census", "shrink", "bisect":
		return parsed.Run(c)
	}
	_, err := untilInterrupt(ctx, func() (struct{}, error) { return struct{}{}, parsed.Run(c) })
	if ctx.Err() != nil {
		// The lock is kept, so that the abandoned command begins no further file.
		c.writing.Lock()
	}
	return err
}

// untilInterrupt returns at an interrupt, and abandons work that does not watch for one, such as reading and parsing.
func untilInterrupt[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var result, nothing T
	done := make(chan error, 1)
	go func() {
		var err error
		result, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		return result, err
	case <-ctx.Done():
		return nothing, ctx.Err()
	}
}

// exitAfterGrace ends a command whose cleaning up is stuck, as on a pipe that nobody reads.
func exitAfterGrace() {
	time.Sleep(10 * time.Second)
	os.Exit(int(exitInterrupted))
}
