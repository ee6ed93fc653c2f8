package compile

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

// emitPython is Emit for a Python file.
func (j Job) emitPython(ctx context.Context, language backends.Language) (*backends.Program, []string, error) {
	isDefault := cmp.Or(j.Style, backends.Subtyping) == backends.Subtyping && cmp.Or(j.Spelling, backends.Declared) == backends.Declared
	if language.Name == "python" && isDefault {
		own := &backends.Program{FileName: j.Python.FileName, Source: j.Python.Text, Style: backends.Subtyping}
		return own, []string{"note: the source is Python already, so this is the file itself"}, nil
	}
	return j.translated(ctx, func(plain Job) (*backends.Program, []string, error) { return plain.Emit(ctx, language) })
}

// translated emits the class table that a Python file amounts to.
func (j Job) translated(ctx context.Context, emit func(Job) (*backends.Program, []string, error)) (*backends.Program, []string, error) {
	answers, err := j.Answers()
	if err != nil {
		return nil, nil, err
	}
	plain, leftOut, err := j.Translate(ctx, answers)
	if err != nil {
		return nil, nil, err
	}
	j.Problem = plain
	j.Answers = sync.OnceValues(func() ([]pipeline.Answer, error) {
		// Translate has solved each query, so none runs for ever.
		return plain.Solve(ctx, machine.Limits{Steps: math.MaxInt32})
	})
	program, remarks, err := emit(j)
	for _, answer := range leftOut {
		remarks = append(remarks, fmt.Sprintf("note: line %d is left out, since its answer is not known: %s", answer.Line, answer.Reason))
	}
	return program, remarks, err
}
