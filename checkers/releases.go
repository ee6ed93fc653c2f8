package checkers

import (
	"context"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/checkers/internal/toolchain/shell"
)

// plainVersion keeps a version from being a path, a range or an address to a package client.
var plainVersion = regexp.MustCompile(`^\d+(\.\d+)+[\w.-]*$`)

// ReleaseNamed is ToolNamed, and also takes "NAME@VERSION", for a tool that is pinned to that release.
func ReleaseNamed(spec string) (*Tool, error) {
	name, version, versioned := strings.Cut(spec, "@")
	tool, err := ToolNamed(name)
	switch {
	case err != nil || !versioned:
		return tool, err
	case tool.Pinned == "":
		return nil, fmt.Errorf("%s is a system package, so subc cannot fetch a release of it; give a path as %[1]s=PATH", tool.Name)
	case !plainVersion.MatchString(version):
		return nil, fmt.Errorf("%q is no version, such as %s", version, tool.Pinned)
	}
	tool.Pinned = version
	return tool, nil
}

// findRelease installs one, unless it is there. One that cannot be had is missing.
func findRelease(ctx context.Context, spec string) (*Checker, error) {
	tool, err := ReleaseNamed(spec)
	if err != nil {
		return nil, err
	}
	checker := &Checker{Tool: tool, Name: tool.Name + "@" + tool.Pinned}
	path := tool.Installed()
	if path == "" {
		path, err = tool.Install(ctx)
	}
	if err == nil {
		err = checker.use(ctx, path)
	}
	if err != nil {
		checker.Missing = err.Error()
	}
	return checker, ctx.Err()
}

// Releases asks the package client for those of the tool, without previews, from the oldest to the newest.
func (t *Tool) Releases(ctx context.Context) (releases []string, err error) {
	if t.Pinned == "" {
		return nil, fmt.Errorf("%s is a system package, so subc cannot list its releases", t.Name)
	}
	in, err := t.spec.Needs.Check(ctx)
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "subc-releases-")
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	output, err := t.runJob(ctx, in, t.spec.Origin.List(dir))
	releases = t.spec.Origin.Listed(output, dir)
	if len(releases) == 0 {
		return nil, errors.Join(fmt.Errorf("the package client lists no release of %s", t.Name), err)
	}
	slices.SortFunc(releases, shell.CompareVersions)
	return slices.Compact(releases), nil
}
