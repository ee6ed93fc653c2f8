package families

import (
	"context"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

// A tableType is written as in a .sub file, so that a backend can spell it in any language.
type tableType interface {
	smallType
	// table declares what the type needs, and what each target of it needs.
	table() (string, backends.Spelling)
	text() string
}

// tables is the medium of the families that every language can say. Each pair has a table of its own.
type tables struct {
	types []smallType
	// programs holds those of all pairs that have been solved, by their text, since parsing costs more than solving.
	programs map[string]*ir.Program
}

func (m tables) caseOf(p pair) (engine.Case, error) {
	sub := as[tableType](m.types[p.source])
	super := as[tableType](m.types[p.target])
	table, spelling := sub.table()
	program, err := m.parse(table + "query " + sub.text() + " <: " + super.text() + "\n")
	return engine.Case{Program: program, Result: p.Result, Spelling: spelling}, err
}

func (m tables) parse(text string) (*ir.Program, error) {
	if program, found := m.programs[text]; found {
		return program, nil
	}
	file, err := source.Read("pair.sub", strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	program, _, err := ir.Parse(file)
	if err != nil {
		return nil, err
	}
	m.programs[text] = edit.Reached(program)
	return m.programs[text], nil
}

func (m tables) solve(ctx context.Context, p pair) (solve.Result, error) {
	c, err := m.caseOf(p)
	if err != nil {
		return solve.Result{}, err
	}
	c, err = engine.Solve(ctx, c.Program, mostSubgoals)
	return c.Result, err
}

func (m tables) cases(pairs []pair) ([]engine.Case, error) {
	cases := make([]engine.Case, len(pairs))
	for i, p := range pairs {
		var err error
		if cases[i], err = m.caseOf(p); err != nil {
			return nil, err
		}
	}
	return cases, nil
}
