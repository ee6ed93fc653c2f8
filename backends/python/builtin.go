package python

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

func builtin() backends.Variant {
	return backends.Variant{Spelling: backends.Builtin, Fits: emit.Stock(stock).Fits, Spell: spellBuiltin}
}

func stock(variance ir.Variance, taken [3]bool) (emit.Around, bool) {
	switch {
	case variance == ir.Contravariant:
		return emit.Around{Before: "Callable[[", After: "], None]"}, true
	case variance == ir.Covariant:
		return emit.Around{Before: "Sequence[", After: "]"}, true
	case taken[ir.Covariant]:
		// A list is a Sequence.
		return emit.Around{Before: "set[", After: "]"}, true
	default:
		return emit.Around{Before: "list[", After: "]"}, true
	}
}

func spellBuiltin(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	builtins := emit.Stock(stock).Choose(program)
	s := newSpeller(emit.SplitQueries(program, builtins), "Callable", "Sequence")
	s.Builtins = builtins
	s.typeVariables()
	s.classes(program, hierarchy)
	spans := s.queries(options)
	return s.withHeader(spans, fileName, options, "mypy --strict %s")
}
