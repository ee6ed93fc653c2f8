package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
)

type checkerFlags struct {
	Checker []string `group:"Checkers" predictor:"checker" placeholder:"NAME[=PATH]" help:"The checkers to use (default: all that are found)."`
	limitFlags
	jobsFlag
}

// find returns the named checkers, missing or not, or else all that are there and can check the style.
func (f checkerFlags) find(ctx context.Context, style backends.Style) ([]*checkers.Checker, error) {
	specs, named := f.Checker, len(f.Checker) > 0
	if !named {
		specs = toolNames(func(tool *checkers.Tool) bool { return checksStyle(tool, style) })
	}
	// Each is asked for its version, so they are looked for side by side.
	all := make([]*checkers.Checker, len(specs))
	var group errgroup.Group
	for i, spec := range specs {
		group.Go(func() (err error) {
			all[i], err = findChecker(ctx, spec, style)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	var found []*checkers.Checker
	for _, checker := range all {
		repeated := slices.ContainsFunc(found, func(other *checkers.Checker) bool { return other.Name == checker.Name })
		if !repeated && (named || checker.Path != "") {
			found = append(found, checker)
		}
	}
	return found, nil
}

// findInstalled is find for the commands that have nothing to show of a missing checker.
func (f checkerFlags) findInstalled(ctx context.Context, style backends.Style) ([]*checkers.Checker, error) {
	found, err := f.find(ctx, style)
	if err == nil && len(found) == 0 {
		return nil, errors.New(noCheckers)
	}
	for _, checker := range found {
		if checker.Path == "" {
			return nil, fmt.Errorf("%s: %s", checker.Name, checker.Missing)
		}
	}
	return found, err
}

const noCheckers = `no type checker was found; get one with "subc install mypy", or see "subc doctor"`

func findChecker(ctx context.Context, spec string, style backends.Style) (*checkers.Checker, error) {
	checker, err := checkers.Find(ctx, spec)
	if err == nil && !checksStyle(checker.Tool, style) {
		return nil, fmt.Errorf("%s cannot check the %s style, which %s lacks; these can: %s", checker.Name, style, checker.Tool.Language,
			strings.Join(toolNames(func(tool *checkers.Tool) bool { return checksStyle(tool, style) }), ", "))
	}
	return checker, err
}

func checksStyle(tool *checkers.Tool, style backends.Style) bool {
	language, err := targets.Named(tool.Language)
	return err == nil && language.Has(style)
}

func toolNames(wanted func(*checkers.Tool) bool) []string {
	var names []string
	for _, tool := range checkers.Tools() {
		if wanted(tool) {
			names = append(names, tool.Name)
		}
	}
	return names
}

func anyTool(*checkers.Tool) bool { return true }
