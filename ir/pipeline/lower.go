package pipeline

import (
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/machine/formats"
	"github.com/subtyping-machines/subc/ir/python"
)

// A Problem is a class table with a query for each input.
type Problem struct {
	Name    string
	Program *ir.Program
	// Table is nil for a bare class table, whose queries are its own.
	Table  *lower.Table
	Inputs []formats.Input
	// Construction and Conflict are the source's.
	Construction, Conflict string
	// Python is set if the table and the queries are those of a Python file.
	Python *python.Module

	edits     bool
	explainer machine.Explainer
}

// Lower makes the source's class table and queries.
func (s *Source) Lower(ctx context.Context, options lower.Options) (*Problem, error) {
	if s.Program != nil {
		if options.Encoding != "" && options.Encoding != lower.Realtime || options.Pack != 0 && options.Pack != 1 {
			return nil, fmt.Errorf("%s is a class table already, so --encoding and --pack do not apply", s.Name)
		}
		return &Problem{Name: s.Name, Program: s.Program, Python: s.Python}, nil
	}
	table, err := lowerEither(ctx, s.Machine, s.Editor, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.Name, err)
	}
	problem, err := Pose(s.Name, table, s.Inputs)
	if err == nil {
		problem.Construction = s.Construction
		problem.Conflict = s.Conflict
		problem.edits = s.Editor != nil
		problem.explainer = s.Explainer
	}
	return problem, err
}

func lowerEither(ctx context.Context, m *machine.Machine, editor *machine.Editor, options lower.Options) (*lower.Table, error) {
	if editor != nil {
		return lower.FromEditor(ctx, editor, options)
	}
	return lower.Lower(ctx, m, options)
}

// Pose puts some inputs to a table that is lowered already.
func Pose(name string, table *lower.Table, inputs []formats.Input) (*Problem, error) {
	words := make([]machine.Word, len(inputs))
	for i, input := range inputs {
		words[i] = input.Word
	}
	program, err := table.Program(words...)
	if err != nil {
		return nil, err
	}
	return &Problem{Name: name, Program: program, Table: table, Inputs: inputs}, nil
}

// Title says in a phrase what the class table is.
func (p *Problem) Title() string {
	if p.Python != nil {
		return fmt.Sprintf(`The Python file "%s"`, p.Python.FileName)
	}
	if p.Table == nil {
		return fmt.Sprintf(`The class table "%s"`, p.Name)
	}
	title := fmt.Sprintf(`The machine "%s" in the %s encoding`, p.Name, p.Table.Encoding)
	if p.Table.Pack > 1 {
		title += fmt.Sprintf(", packed %d cells to a class", p.Table.Pack)
	}
	return title
}

// Pack is the number of cells in a class, or 0 for a bare class table.
func (p *Problem) Pack() int {
	if p.Table == nil {
		return 0
	}
	return p.Table.Pack
}

// Packable reports whether packing could lower the depth.
func (p *Problem) Packable() bool {
	return p.Pack() == 1 && p.Table.Encoding != lower.Grigore && !p.edits
}
