package checkers

import (
	"context"
	"os/exec"
	"regexp"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/checkers/internal/process"
)

// A reply is what a quick command printed, in the surroundings that it needs.
type reply struct {
	output string
	// version is the first group of the pattern, or "" if that did not match.
	version  string
	exposure exposure
}

// ask runs a quick command. With a folder, it runs there.
func ask(ctx context.Context, in exposure, dir string, args []string, pattern *regexp.Regexp) (reply, error) {
	if _, err := exec.LookPath(args[0]); err != nil {
		return reply{}, err
	}
	exit, err := call{Command: process.Command{Args: args, Dir: dir, Timeout: 30 * time.Second}, exposure: in}.run(ctx)
	if err != nil {
		return reply{}, err
	}
	got := reply{output: exit.Stdout + exit.Stderr, exposure: in}
	if match := pattern.FindStringSubmatch(got.output); match != nil {
		got.version = match[1]
	}
	return got, nil
}

// settle finds the least exposure in which a command is the one that the user's shell would run, going
// by the version that it gives. So it knows no version manager, and works with any. If any version will
// do, as for a pinned tool that only needs some runtime, the shell is asked only if the sealed run fails.
func settle(ctx context.Context, args []string, pattern *regexp.Regexp, anyVersion bool) (reply, error) {
	var best, shell reply
	var both errgroup.Group
	askShell := func() (err error) {
		shell, err = ask(ctx, atHome, ".", args, pattern)
		return err
	}
	if !anyVersion {
		both.Go(askShell)
	}
	both.Go(func() (err error) {
		if best, err = ask(ctx, sealed, "", args, pattern); err == nil && anyVersion && best.version == "" {
			return askShell()
		}
		return err
	})
	if err := both.Wait(); err != nil {
		return best, err
	}
	for in := atHome; in <= inProject && shell.version != "" && best.version != shell.version; in++ {
		// The current folder may not be writable, and then the best so far must do.
		if got, err := ask(ctx, in, "", args, pattern); err == nil && got.version != "" {
			best = got
		}
	}
	return best, ctx.Err()
}
