package lower

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/machine"
)

const (
	maxPack     = 256
	maxAutoPack = 192
)

// A budget bounds a table and the work of finding it. It counts work, not
// time, so that every computer picks the same block size.
type budget struct{ rules, width, blockSteps, work int }

// autoBudget keeps a table about as quick to load as a checker is to start. A
// machine without input has only one run, which is worth a larger table.
func autoBudget(m *machine.Machine) budget {
	limits := budget{rules: 1000, width: 200, blockSteps: 200_000, work: 4_000_000}
	if len(m.Input) == 0 {
		limits.rules, limits.width = 2000, 600
	}
	return limits
}

// packedBudget ends where checkers need minutes to load the table.
func packedBudget(encoding Encoding) budget {
	if encoding == Compact {
		// A code can narrow what the analysis finds wide.
		return budget{rules: 20_000, width: 5000, blockSteps: 500_000, work: 100_000_000}
	}
	return budget{rules: 10_000, width: 1100, blockSteps: 500_000, work: 24_000_000}
}

func unpackedBudget() budget {
	return budget{rules: 2 * machine.MaxRules, width: math.MaxInt32, blockSteps: 4 * machine.MaxRules, work: 1 << 30}
}

// editorBudget refuses within seconds a grammar that no checker could load.
func editorBudget() budget {
	return budget{rules: 200_000, width: math.MaxInt32, blockSteps: 1, work: 200_000_000}
}

// overBudget says what a table would need.
type overBudget string

func (e overBudget) Error() string { return "the class table needs " + string(e) }

// check returns earlier if that is an error, and else whether the counts fit.
func (b budget) check(rules, width int, earlier error) error {
	switch {
	case earlier != nil:
		return earlier
	case rules > b.rules:
		return overBudget(fmt.Sprintf("more than %d rules", b.rules))
	case width > b.width:
		return overBudget(fmt.Sprintf("more than %d bases in one class", b.width))
	default:
		return nil
	}
}

type packer struct {
	machine *machine.Machine
	// Either the simulator or the editor gives the steps.
	simulator *machine.Simulator
	editor    *machine.Editor
	encoding  Encoding
}

// try builds the table for one block size. The unpacked one is not held to the budget.
func (p packer) try(ctx context.Context, size int, limits budget) (*Table, error) {
	if size == 1 {
		limits = unpackedBudget()
	}
	if p.editor != nil {
		limits = editorBudget()
	}
	if size > maxPack {
		return nil, overBudget(fmt.Sprintf("blocks of more than %d cells", maxPack))
	}
	reach, err := p.analyse(ctx, size, limits)
	if err != nil {
		return nil, err
	}
	var table *Table
	if p.encoding == Compact {
		table = cheapestCode(reach)
	} else {
		table = encodeRealtime(reach)
	}
	program := ir.Program{Classes: table.Classes}
	if err := limits.check(program.Rules(), program.Width(), nil); err != nil {
		return nil, err
	}
	return table, nil
}

// largest tries every size from the given one down, since a machine with a
// periodic tape can fit at one size and not at a smaller one.
func (p packer) largest(ctx context.Context, from int, limits budget) (*Table, error) {
	for size := from; ; size-- {
		table, err := p.try(ctx, size, limits)
		if _, over := errors.AsType[overBudget](err); !over || size == 1 {
			return table, err
		}
	}
}

func (p packer) exactly(ctx context.Context, size int) (*Table, error) {
	table, err := p.try(ctx, size, packedBudget(p.encoding))
	if _, over := errors.AsType[overBudget](err); !over || size == 1 {
		return table, err
	}
	fitting, searchErr := p.largest(ctx, min(size-1, maxPack), packedBudget(p.encoding))
	if searchErr != nil {
		return nil, searchErr
	}
	return nil, fmt.Errorf("cannot pack %d cells: %w; the largest smaller k that fits is %d", size, err, fitting.Pack)
}
