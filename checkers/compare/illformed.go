package compare

import (
	"errors"
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir"
)

// Refused is the right answer to an ill-formed table.
const Refused = engine.MustBeRefused

// IllFormed makes the suite of one case from a table that has a fault. Its queries play no part.
func IllFormed(program *ir.Program) (*Suite, error) {
	table := &ir.Program{Classes: program.Classes, Queries: []ir.Query{{Sub: ir.Type{ir.Top}, Super: ir.Type{ir.Top}}}}
	faults, err := table.Faults(), table.Validate()
	if err == nil {
		return nil, errors.New("the table is well-formed, so no checker need refuse it")
	} else if len(faults) == 0 {
		return nil, err
	}
	reason, _, _ := strings.Cut(err.Error(), "\n")
	return &Suite{Program: table, Cases: []Case{{Input: string(faults[0]), Expected: Refused, Reason: reason, Results: []Result{}}}}, nil
}

func (s *Suite) illFormed() bool { return len(s.Cases) > 0 && s.Cases[0].Expected == Refused }

// allows says why an ill-formed table is none in this column, or returns nil.
func (c *column) allows(style backends.Style) error {
	switch {
	case c.Spelling != backends.Declared || style != backends.Subtyping:
		return errors.New("a faulty declaration can be written only with --spelling declared and --style subtyping")
	case !engine.Forbids(c.Language, c.suite.Program):
		return fmt.Errorf("%s allows %s", c.Language.Name, c.suite.Cases[0].Input)
	default:
		return nil
	}
}
