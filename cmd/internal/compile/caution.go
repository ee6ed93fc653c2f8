package compile

import (
	"context"
	"fmt"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Cutoff is a depth past which a tool gives one verdict, whatever the answer, in the subtyping style.
type Cutoff struct {
	Tool, Language string
	Spelling       backends.Spelling
	Depth          int64
	// Past says what it does there.
	Past string
}

// warnings says so if the language's usual checker is known to get a query wrong at its depth.
func (j Job) warnings(ctx context.Context, language backends.Language) (warnings []string, err error) {
	for _, cutoff := range j.Cutoffs {
		if cutoff.Language != language.Name || cutoff.Spelling != j.Spelling || j.Style != backends.Subtyping {
			continue
		}
		deeper, err := deeperThan(ctx, j.Program, cutoff.Depth)
		if err != nil || !deeper {
			return warnings, err
		}
		remedy := "--style stepped gets a right answer from it"
		if j.Spelling != backends.Declared {
			remedy = "--spelling declared with " + remedy
		}
		warnings = append(warnings, fmt.Sprintf("warning: a query is deeper than %d, past which %s %s whatever the answer; %s",
			cutoff.Depth, cutoff.Tool, cutoff.Past, remedy))
	}
	return warnings, nil
}

// deeperThan follows each query only as far as it takes to tell.
func deeperThan(ctx context.Context, program *ir.Program, depth int64) (bool, error) {
	solver, err := solve.New(program)
	if err != nil {
		return false, err
	}
	for _, query := range program.Queries {
		if solved, err := solver.Solve(ctx, query, 2*(depth+1)); err != nil || solved.Depth > depth {
			return err == nil, err
		}
	}
	return false, nil
}
