package main

import (
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/checkers"
)

type installCommand struct {
	Checker []string `arg:"" optional:"" sep:"," predictor:"checker" help:"The checkers to install, each as NAME or NAME@VERSION (default: all that subc can install)."`
}

func (*installCommand) Help() string {
	return "A system package is not installed; the command that installs it is printed. " +
		"The exit status is 1 if a checker is still missing.\n\n" +
		example("subc install mypy pyright ty@0.0.35")
}

func (cmd *installCommand) Run(ctx context.Context, c *console) error {
	named := len(cmd.Checker) > 0
	if !named {
		cmd.Checker = toolNames()
	}
	var tools []*checkers.Tool
	for _, name := range cmd.Checker {
		tool, err := checkers.ReleaseNamed(name)
		if err != nil {
			return err
		}
		tools = append(tools, tool)
	}
	var status error
	for _, tool := range tools {
		line, err := install(ctx, tool)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case err == nil:
			if err := c.print(line); err != nil {
				return err
			}
		default:
			c.report(err)
			if named || tool.Pinned != "" {
				status = exitNegative
			}
		}
	}
	return status
}

func install(ctx context.Context, tool *checkers.Tool) (string, error) {
	if tool.Pinned == "" {
		if checker, err := checkers.Find(ctx, tool.Name); err == nil {
			if version, err := checker.Version(ctx); err == nil {
				return fmt.Sprintf("%s %s is at %s\n", tool.Name, version, checker.Path), nil
			}
		}
	}
	path, err := tool.Install(ctx)
	return fmt.Sprintf("%s %s is at %s\n", tool.Name, tool.Pinned, path), err
}
