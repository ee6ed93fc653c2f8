package main

import (
	"context"

	"github.com/subtyping-machines/subc/cmd/subc/internal/render"
)

type doctorCommand struct {
	Checker []string `predictor:"checker" placeholder:"NAME[=PATH]" help:"Look only at these."`
	JSON    bool     `help:"Print JSON."`
}

func (*doctorCommand) Help() string { return example("subc doctor") }

type diagnosis struct {
	Name     string `json:"name"`
	Language string `json:"language"`
	Found    bool   `json:"found"`
	Version  string `json:"version"`
	Path     string `json:"path"`
	Pinned   string `json:"pinned"`
	// Hint says what is wrong and what to do, unless the checker is found.
	Hint string `json:"hint"`
}

func (cmd *doctorCommand) Run(ctx context.Context, c *console) error {
	if len(cmd.Checker) == 0 {
		cmd.Checker = toolNames()
	}
	tools, err := checkerFlags{Checker: cmd.Checker}.find(ctx, form{})
	if err != nil {
		return err
	}
	diagnoses := make([]diagnosis, len(tools))
	for i, checker := range tools {
		version, err := checker.Version(ctx)
		diagnoses[i] = diagnosis{
			checker.Name, checker.Tool.Language, err == nil, version, checker.Path, checker.Tool.Pinned, checker.Missing,
		}
	}
	matrix := &render.Matrix{Columns: []string{"checker", "language", "version", "where"}}
	for _, d := range diagnoses {
		if d.Found {
			version := render.Cell{Text: d.Version, Tone: render.Good}
			matrix.Add(append(render.Texts(d.Name, d.Language), version, render.Cell{Text: d.Path})...)
		} else {
			missing := render.Cell{Text: "missing", Tone: render.Doubtful}
			matrix.Add(append(render.Texts(d.Name, d.Language), missing, render.Cell{Text: d.Hint})...)
		}
	}
	return c.present(cmd.JSON, map[string]any{"schema": jsonSchema, "checkers": diagnoses}, func() string { return matrix.Text(c.stdout) })
}
