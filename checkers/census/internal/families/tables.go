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
type tables []smallType

func (m tables) caseOf(p pair) (engine.Case, error) {
	sub := as[tableType](m[p.source])
	super := as[tableType](m[p.target])
	table, spelling := sub.table()
	file, err := source.Read(sub.String(), strings.NewReader(table+"query "+sub.text()+" <: "+super.text()+"\n"))
	if err != nil {
		return engine.Case{}, err
	}
	program, _, err := ir.Parse(file)
	if err != nil {
		return engine.Case{}, err
	}
	return engine.Case{Program: edit.Reached(program), Result: p.Result, Spelling: spelling}, nil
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
