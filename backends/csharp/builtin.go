package csharp

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

func builtin() backends.Variant {
	stock := emit.Stock(func(variance ir.Variance, _ [3]bool) (emit.Around, bool) {
		before, stocked := map[ir.Variance]string{ir.Contravariant: "System.Action<", ir.Covariant: "System.Func<"}[variance]
		return emit.Around{Before: before, After: ">"}, stocked
	})
	return backends.Variant{Spelling: backends.Builtin, Fits: stock.Fits,
		Spell: func(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
			return spellInterfaces(program, hierarchy, fileName, options, stock.Choose(program))
		}}
}
