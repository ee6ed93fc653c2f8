package checkers

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/process"
	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
	"github.com/subtyping-machines/subc/ir/source"
)

// A Checker is one build of a tool, or the lack of one. It is safe for concurrent use.
type Checker struct {
	Tool *Tool
	// Name is what it was asked for by, which tells two builds of one tool apart.
	Name string
	// Path is empty if the checker is missing. Missing then says why, and what to do.
	Path    string
	Missing string

	launcher []string
	version  string
	exposure shell.Exposure
	// chosen says that the user named the file, which may then be any build.
	chosen bool
}

// ToolNamed finds a tool by its name.
func ToolNamed(name string) (*Tool, error) {
	var names []string
	for _, tool := range Tools() {
		if strings.EqualFold(tool.Name, name) || name != "" && strings.EqualFold(tool.spec.Alias, name) {
			return tool, nil
		}
		names = append(names, tool.Name)
	}
	return nil, fmt.Errorf("unknown checker %q: there are %s%s", name, strings.Join(names, ", "), source.Suggest(name, names))
}

// Find resolves "NAME", "NAME=PATH", "NAME@VERSION", which it installs, or a path whose file
// name starts with a tool's. For a bare name it tries the variable SUBC_NAME, the pinned install
// and PATH, in that order. A known tool that is not there, or that does not give
// its version as that tool does, is missing, which is no error.
func Find(ctx context.Context, spec string) (*Checker, error) {
	name, path, named := strings.Cut(spec, "=")
	if strings.ContainsRune(name, filepath.Separator) {
		name = toolOfFile(filepath.Base(spec))
		path = spec
		named = true
	} else if !named && strings.Contains(name, "@") {
		return findRelease(ctx, spec)
	}
	tool, err := ToolNamed(name)
	if err != nil && named {
		return nil, fmt.Errorf("%w; give a path as NAME=PATH", err)
	} else if err != nil {
		return nil, err
	}
	checker := &Checker{Tool: tool, Name: spec}
	if !named {
		checker.Name = tool.Name
	}
	path = cmp.Or(path, os.Getenv(tool.Variable()))
	checker.chosen = path != ""
	if !checker.chosen {
		path = tool.search(ctx)
	}
	if path == "" {
		checker.Missing = "not installed: " + tool.InstallHint()
	} else if err := checker.use(ctx, path); err != nil {
		checker.Missing = err.Error()
	}
	return checker, ctx.Err()
}

func toolOfFile(file string) string {
	for _, tool := range Tools() {
		if rest, ok := strings.CutPrefix(file, tool.Name); ok && (rest == "" || strings.ContainsAny(rest[:1], "-._0123456789")) {
			return tool.Name
		}
	}
	return file
}

// Variable is the name of the environment variable that may hold the tool's path.
func (t *Tool) Variable() string { return "SUBC_" + strings.ToUpper(t.Name) }

func (t *Tool) search(ctx context.Context) string {
	if path := t.Installed(); path != "" {
		return path
	}
	if t.spec.Locate != nil {
		if path := t.spec.Locate(ctx); path != "" {
			return path
		}
	}
	path, _ := exec.LookPath(t.Name)
	return path
}

func (c *Checker) use(ctx context.Context, path string) (err error) {
	if onPath, err := exec.LookPath(path); err == nil {
		path = onPath
	}
	if !shell.IsFile(path) {
		return fmt.Errorf("there is no file %s", path)
	}
	// Tools run in a folder of their own.
	if path, err = filepath.Abs(path); err != nil {
		return err
	}
	c.launcher = []string{path}
	if c.Tool.spec.Launch != nil {
		if c.launcher, err = c.Tool.spec.Launch(path); err != nil {
			return err
		}
	}
	askVersion := slices.Concat(c.launcher, c.Tool.spec.VersionArgs)
	got, err := usersShell().Settle(ctx, askVersion, c.Tool.spec.Version, path == c.Tool.Installed())
	switch host := process.ThisHost(); {
	case err != nil:
		return err
	case got.Version == "" && host.AddressSpace > 0:
		return fmt.Errorf("%s does not start (%s); %s", path, firstLine(got.Output), addressLimit(host))
	case got.Version == "":
		return fmt.Errorf("%s does not report a version as %s does (%s); get it with: %s",
			path, c.Tool.Name, firstLine(got.Output), c.Tool.InstallHint())
	}
	c.Path = path
	c.version = got.Version
	c.exposure = got.Exposure
	return nil
}

// Version is what the checker gave as its version. It fails if the checker is missing.
func (c *Checker) Version(context.Context) (string, error) {
	if c.Path == "" {
		return "", fmt.Errorf("%s: %s", c.Name, c.Missing)
	}
	return c.version, nil
}

// Build is a digest of the file, if the user named it, and else empty.
func (c *Checker) Build() string {
	data, err := os.ReadFile(c.Path)
	if !c.chosen || err != nil {
		return ""
	}
	return fmt.Sprintf("%.4x", sha256.Sum256(data))
}
