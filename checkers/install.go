package checkers

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/tool"
)

// CacheDir is where subc keeps installed tools and measured limits: $SUBC_CACHE,
// or else the folder subc in the user's cache folder.
func CacheDir() (string, error) {
	if dir := os.Getenv("SUBC_CACHE"); dir != "" {
		return filepath.Abs(dir)
	}
	dir, err := os.UserCacheDir()
	return filepath.Join(dir, "subc"), err
}

// InstallHint is the command that gets the tool.
func (t *Tool) InstallHint() string {
	if t.Pinned == "" {
		return t.spec.Origin.Needs
	}
	return "subc install " + strings.TrimSuffix(t.Name+"@"+t.Pinned, "@"+t.spec.Pinned)
}

// completeMark is written last, so that an interrupted install is never used.
// A rename would not do: a Python environment cannot be moved.
const completeMark = "installed"

func (t *Tool) installDir() (string, error) {
	cache, err := CacheDir()
	return filepath.Join(cache, "tools", t.Name+"-"+t.Pinned), err
}

// Installed returns the path of the pinned version in the cache folder, or "" if it is not there.
func (t *Tool) Installed() string {
	dir, err := t.installDir()
	if t.Pinned == "" || err != nil || !shell.IsFile(filepath.Join(dir, completeMark)) {
		return ""
	}
	if path := filepath.Join(dir, t.spec.Origin.Program(t.Name, t.Pinned)); shell.IsFile(path) {
		return path
	}
	return ""
}

// Install puts the pinned version in the cache folder, unless it is there and runs, and returns its path.
func (t *Tool) Install(ctx context.Context) (string, error) {
	if t.Pinned == "" {
		return "", fmt.Errorf("%s is a system package; run: %s", t.Name, t.spec.Origin.Needs)
	}
	dir, err := t.installDir()
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return "", err
	}
	lock := flock.New(dir + ".lock")
	if _, err := lock.TryLockContext(ctx, 200*time.Millisecond); err != nil {
		return "", err
	}
	defer lock.Close() //nolint:errcheck // The lock ends with the process in any case.
	if path := t.Installed(); path != "" && t.answersAt(ctx, path) == nil {
		return path, nil
	}
	// An interrupt must not be taken for a broken install.
	if err := ctx.Err(); err != nil {
		return "", err
	}
	if err := t.fill(ctx, dir); err != nil {
		if t.Installed() == "" {
			_ = os.RemoveAll(dir)
		}
		return "", fmt.Errorf("installing %s %s: %w", t.Name, t.Pinned, err)
	}
	return filepath.Join(dir, t.spec.Origin.Program(t.Name, t.Pinned)), nil
}

func (t *Tool) fill(ctx context.Context, dir string) error {
	in, err := t.spec.Needs.Check(ctx)
	if err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil {
		return err
	}
	if _, err := t.runJob(ctx, in, t.spec.Origin.Install(t.Pinned, dir)); err != nil {
		return err
	}
	if err := t.answersAt(ctx, filepath.Join(dir, t.spec.Origin.Program(t.Name, t.Pinned))); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, completeMark), nil, 0o644)
}

var mavenVersion = regexp.MustCompile(`(?m)^Apache Maven (\S+)`)

// runJob returns what a package client printed last, even if it failed.
func (t *Tool) runJob(ctx context.Context, in shell.Exposure, job tool.Job) (output string, err error) {
	for _, args := range job.Commands {
		if _, err := exec.LookPath(args[0]); err != nil {
			return "", fmt.Errorf("it takes %s; run: %s", args[0], t.spec.Origin.Needs)
		}
		if args[0] == "mvn" {
			// A version manager may hold Maven and not Java.
			client, _ := usersShell().Settle(ctx, []string{"mvn", "--batch-mode", "--version"}, mavenVersion, true)
			in = max(in, client.Exposure)
		}
		exit, err := shell.RunClient(ctx, in, args, job.Files)
		if err != nil {
			return "", err
		}
		output = exit.Stdout
		if exit.Code != 0 {
			return output, fmt.Errorf("%s failed:\n%s", strings.Join(args, " "), strings.TrimSpace(exit.Stdout+exit.Stderr))
		}
	}
	return output, nil
}

// shortPreview spells a preview as PyPI does: ty's 0.0.1a35 calls itself 0.0.1-alpha.35.
var shortPreview = strings.NewReplacer("-alpha.", "a", "-beta.", "b", "-rc.", "rc")

// answersAt requires the program at a path to run, and to give the pinned version.
func (t *Tool) answersAt(ctx context.Context, path string) error {
	checker := &Checker{Tool: t}
	if err := checker.use(ctx, path); err != nil {
		return err
	}
	if !strings.HasPrefix(shortPreview.Replace(checker.version), shortPreview.Replace(t.Pinned)) {
		return fmt.Errorf("%s gives its version as %s", path, checker.version)
	}
	return nil
}
