package edit

import "github.com/subtyping-machines/subc/ir"

// Inlined writes out every alias that aliases do not lead back to. The declarations keep their places.
func Inlined(program *ir.Program) *ir.Program {
	cycles := program.Cycles(ir.Alias)
	return WrittenOut(program, func(alias ir.Symbol) bool { return cycles[alias] == 0 })
}

// WrittenOut puts their bodies for the chosen aliases, until the program has grown large.
func WrittenOut(program *ir.Program, chosen func(alias ir.Symbol) bool) *ir.Program {
	const longest = 2000
	size := 0
	var inline func(ir.Symbol, []ir.Type) ir.Type
	inline = func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
		size++
		if program.Is(symbol, ir.Alias) && chosen(symbol) && size < longest {
			return ir.Fold(program, program.Classes[symbol].Body.Substitute(arguments), inline)
		}
		return symbol.Of(arguments...)
	}
	return Parts(program, inline)
}
