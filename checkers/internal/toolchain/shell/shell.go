package shell

import (
	"context"
	"os"
	"os/exec"
	"regexp"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
)

// A Reply is what a quick command printed, in the surroundings that it needs.
type Reply struct {
	Output string
	// Version is the first group of the pattern, or "" if that did not match.
	Version  string
	Exposure Exposure
}

// Ask runs a quick command. With a folder, it runs there.
func (s Shell) Ask(ctx context.Context, in Exposure, dir string, args []string, pattern *regexp.Regexp) (Reply, error) {
	if _, err := exec.LookPath(args[0]); err != nil {
		return Reply{}, err
	}
	exit, err := Call{Command: process.Command{Args: args, Dir: dir, Timeout: 30 * time.Second}, Shell: s, Exposure: in}.Run(ctx)
	if err != nil {
		return Reply{}, err
	}
	got := Reply{Output: exit.Stdout + exit.Stderr, Exposure: in}
	if match := pattern.FindStringSubmatch(got.Output); match != nil {
		got.Version = match[1]
	}
	return got, nil
}

// Settle finds the least exposure in which a command is the one that the user's shell would run, going
// by the version that it gives. So it knows no version manager, and works with any. If any version will
// do, as for a pinned tool that only needs some runtime, the shell is asked only if the sealed run fails.
func (s Shell) Settle(ctx context.Context, args []string, pattern *regexp.Regexp, anyVersion bool) (Reply, error) {
	var best, shell Reply
	var both errgroup.Group
	askShell := func() (err error) {
		shell, err = s.Ask(ctx, AtHome, ".", args, pattern)
		return err
	}
	if !anyVersion {
		both.Go(askShell)
	}
	both.Go(func() (err error) {
		best, err = s.Ask(ctx, Sealed, "", args, pattern)
		if err == nil && anyVersion && best.Version == "" {
			return askShell()
		}
		return err
	})
	if err := both.Wait(); err != nil {
		return best, err
	}
	for in := AtHome; in <= InProject && shell.Version != "" && best.Version != shell.Version; in++ {
		// The current folder may not be writable, and then the best so far must do.
		if got, err := s.Ask(ctx, in, "", args, pattern); err == nil && got.Version != "" {
			best = got
		}
	}
	return best, ctx.Err()
}

// IsFile reports whether a path is there, and no folder.
func IsFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}
