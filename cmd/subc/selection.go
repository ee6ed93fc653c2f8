package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/checkers/compare"
)

type checkerFlags struct {
	Checker []string `group:"Checkers" predictor:"checker" placeholder:"NAME[=PATH]" help:"The checkers to use, each also as NAME@VERSION (default: all that are found)."`
	limitFlags
	jobsFlag
}

type baselineFlag struct {
	Baseline string `group:"Checkers" predictor:"checker" placeholder:"CHECKER" help:"Compare with this checker, and exit with 1 only when another is wrong where it is right."`
}

// findBaseline returns nil if none is named. With one, the default checker is the usual build of its tool.
func (f baselineFlag) findBaseline(ctx context.Context, wanted form, checked *checkerFlags) (*checkers.Checker, error) {
	if f.Baseline == "" {
		return nil, nil
	}
	found, err := checkerFlags{Checker: []string{f.Baseline}}.findInstalled(ctx, wanted)
	if err != nil {
		return nil, fmt.Errorf("--baseline: %w", err)
	}
	if len(checked.Checker) == 0 {
		checked.Checker = []string{found[0].Tool.Name}
	}
	return found[0], nil
}

// A form is the style and the spellings in which checkers are to be run.
type form struct {
	style     backends.Style
	spellings []backends.Spelling
}

// lacking says what a tool's language lacks of the form, or returns "".
func (f form) lacking(tool *checkers.Tool) string {
	language, _ := targets.Named(tool.Language)
	switch {
	case f.style != compare.Auto && !language.Has(f.style):
		return fmt.Sprintf("the %s style", f.style)
	case len(f.spellings) > 0 && !slices.ContainsFunc(f.spellings, language.Spells):
		return fmt.Sprintf("the %s spelling", f.spellings[0])
	default:
		return ""
	}
}

// suitsPython refuses any form but the default, for a command that gives checkers a Python file.
func (f form) suitsPython() error {
	isOther := func(spelling backends.Spelling) bool { return cmp.Or(spelling, backends.Declared) != backends.Declared }
	if f.style == backends.Stepped || slices.ContainsFunc(f.spellings, isOther) {
		return errors.New(`checkers get a Python file as it is, so --style and --spelling do not apply; "subc compile" can respell it`)
	}
	return nil
}

func (f form) tools() []string {
	var names []string
	for _, tool := range checkers.Tools() {
		if f.lacking(tool) == "" {
			names = append(names, tool.Name)
		}
	}
	return names
}

func (f form) findChecker(ctx context.Context, spec string) (*checkers.Checker, error) {
	checker, err := checkers.Find(ctx, spec)
	if err == nil && f.lacking(checker.Tool) != "" {
		return nil, fmt.Errorf("%s cannot check %s, which %s lacks; these can: %s",
			checker.Name, f.lacking(checker.Tool), checker.Tool.Language, strings.Join(f.tools(), ", "))
	}
	return checker, err
}

// find returns the named checkers, missing or not, or else all that are there and can check the form.
func (f checkerFlags) find(ctx context.Context, wanted form) ([]*checkers.Checker, error) {
	specs, named := f.Checker, len(f.Checker) > 0
	if !named {
		specs = wanted.tools()
	}
	// Each is asked for its version, so they are looked for side by side.
	all := make([]*checkers.Checker, len(specs))
	var group errgroup.Group
	for i, spec := range specs {
		group.Go(func() (err error) {
			all[i], err = wanted.findChecker(ctx, spec)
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
func (f checkerFlags) findInstalled(ctx context.Context, wanted form) ([]*checkers.Checker, error) {
	found, err := f.find(ctx, wanted)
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

func toolNames() []string { return form{}.tools() }
