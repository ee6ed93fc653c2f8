package checkers

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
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
		return t.origin.needs
	}
	return "subc install " + t.Name
}

// completeMark is written last, so that an interrupted install is never used.
// A rename would not do: a Python environment cannot be moved.
const completeMark = "installed"

func (t *Tool) installDir() (string, error) {
	cache, err := CacheDir()
	return filepath.Join(cache, "tools", t.Name+"-"+t.Pinned), err
}

// installed returns the path of the pinned install, or "".
func (t *Tool) installed() string {
	dir, err := t.installDir()
	if t.Pinned == "" || err != nil || !isFile(filepath.Join(dir, completeMark)) {
		return ""
	}
	if path := filepath.Join(dir, t.origin.program(t)); isFile(path) {
		return path
	}
	return ""
}

// Install puts the pinned version in the cache folder, unless it is there and runs, and returns its path.
func (t *Tool) Install(ctx context.Context) (string, error) {
	if t.Pinned == "" {
		return "", fmt.Errorf("%s is a system package; run: %s", t.Name, t.origin.needs)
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
	if path := t.installed(); path != "" && t.answersAt(ctx, path) == nil {
		return path, nil
	}
	// An interrupt must not be taken for a broken install.
	if err := ctx.Err(); err != nil {
		return "", err
	}
	if err := t.fill(ctx, dir); err != nil {
		if t.installed() == "" {
			_ = os.RemoveAll(dir)
		}
		return "", fmt.Errorf("installing %s %s: %w", t.Name, t.Pinned, err)
	}
	return filepath.Join(dir, t.origin.program(t)), nil
}

func (t *Tool) fill(ctx context.Context, dir string) error {
	in, err := t.needs.check(ctx)
	if err != nil {
		return err
	}
	if err := os.RemoveAll(dir); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o755); err != nil {
		return err
	}
	var files map[string]string
	if t.origin.files != nil {
		files = t.origin.files(t)
	}
	for _, args := range t.origin.commands(t, dir) {
		if _, err := exec.LookPath(args[0]); err != nil {
			return fmt.Errorf("it takes %s; run: %s", args[0], t.origin.needs)
		}
		if args[0] == "mvn" {
			// A version manager may hold Maven and not Java.
			client, _ := settle(ctx, []string{"mvn", "--batch-mode", "--version"}, mavenVersion, true)
			in = max(in, client.exposure)
		}
		exit, err := runClient(ctx, in, args, files)
		if err != nil {
			return err
		}
		if exit.Code != 0 {
			return fmt.Errorf("%s failed:\n%s", strings.Join(args, " "), strings.TrimSpace(exit.Stdout+exit.Stderr))
		}
	}
	if err := t.answersAt(ctx, filepath.Join(dir, t.origin.program(t))); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, completeMark), nil, 0o644)
}

// answersAt requires the program at a path to run, and to give the pinned version.
func (t *Tool) answersAt(ctx context.Context, path string) error {
	checker := &Checker{Tool: t}
	if err := checker.use(ctx, path); err != nil {
		return err
	}
	if !strings.HasPrefix(checker.version, t.Pinned) {
		return fmt.Errorf("%s gives its version as %s", path, checker.version)
	}
	return nil
}
