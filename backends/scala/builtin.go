package scala

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

func builtin() backends.Variant {
	stock := emit.Stock(func(variance ir.Variance, _ [3]bool) (emit.Around, bool) {
		around, stocked := map[ir.Variance]emit.Around{
			ir.Contravariant: {Before: "(", After: " => Unit)"},
			ir.Covariant:     {Before: "(() => ", After: ")"},
		}[variance]
		return around, stocked
	})
	return backends.Variant{Spelling: backends.Builtin, Fits: stock.Fits,
		Spell: func(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
			return spell(program, fileName, options, stock.Choose(program))
		}}
}
