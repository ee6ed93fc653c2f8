package typescript

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// The inferred spelling has no "in" and "out". Each class's own member shows its variance.
func inferred() backends.Variant {
	return backends.Variant{Spelling: backends.Inferred, Trees: true, Fits: emit.FitsInferred,
		Spell: func(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
			s := newSpeller(emit.SplitQueries(program, nil), fileName, options)
			s.inferring = true
			return s.interfaces(len(program.Classes), options)
		}}
}
