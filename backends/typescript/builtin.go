package typescript

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

func builtin() backends.Variant {
	// "() => T" would not do for the covariant one: it is assignable to a function of one parameter.
	stock := emit.Stock(func(variance ir.Variance, _ [3]bool) (emit.Around, bool) {
		around, stocked := map[ir.Variance]emit.Around{
			ir.Contravariant: {Before: "((x: ", After: ") => void)"}, ir.Covariant: {Before: "ReadonlyArray<", After: ">"},
		}[variance]
		return around, stocked
	})
	return backends.Variant{Spelling: backends.Builtin, Fits: stock.Fits,
		Spell: func(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
			builtins := stock.Choose(program)
			s := newSpeller(emit.SplitQueries(program, builtins), fileName, options)
			s.Builtins = builtins
			return s.interfaces(len(program.Classes), options)
		}}
}
