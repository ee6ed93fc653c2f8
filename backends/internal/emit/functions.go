package emit

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// Functions returns the symbols of a program's function types. A method itself is none.
func Functions(program *ir.Program) map[ir.Symbol]bool {
	found := map[ir.Symbol]bool{}
	scan := func(types ...ir.Type) {
		for _, symbol := range slices.Concat(types...) {
			if symbol.Form() == ir.FunctionForm {
				found[symbol] = true
			}
		}
	}
	for _, class := range program.Classes {
		scan(class.Bases...)
		scan(class.Body)
		for _, member := range class.Members {
			if member.Access == ir.Method {
				member.Type = member.Type[1:]
			}
			scan(member.Type)
		}
	}
	for _, query := range program.Queries {
		scan(query.Types()...)
	}
	return found
}
