package ir

import (
	"slices"

	"github.com/subtyping-machines/subc/ir/internal/digraph"
)

// cyclesOf numbers the nodes of a graph from 1 up, alike if they lie on one cycle, and 0 if on none.
func cyclesOf(nodes int, edges func(from int) []int) []int {
	numbers := make([]int, nodes)
	for i, component := range digraph.Components(nodes, edges) {
		if len(component) > 1 || slices.Contains(edges(component[0]), component[0]) {
			for _, member := range component {
				numbers[member] = 1 + i
			}
		}
	}
	return numbers
}

// mentions lists the entries that a declaration names.
func (p *Program) mentions(class Symbol) []Symbol {
	named := slices.DeleteFunc(slices.Concat(p.Classes[class].Types()...), func(symbol Symbol) bool { return symbol < 0 })
	slices.Sort(named)
	return slices.Compact(named)
}

// Cycles gives two entries the same number if their declarations lead to each other, and 0 to one that does not lead
// to itself. With some kinds, only the entries of those count.
func (p *Program) Cycles(kinds ...Kind) []int {
	return cyclesOf(len(p.Classes), func(from int) (to []int) {
		if len(kinds) == 0 || slices.Contains(kinds, p.Classes[from].Kind) {
			for _, named := range p.mentions(Symbol(from)) {
				to = append(to, int(named))
			}
		}
		return to
	})
}

// Exposure returns a function that lists what a type is made of at its top: the symbols under nothing but unions and aliases.
func (p *Program) Exposure() func(Type) []Symbol {
	exposed := make(Usage, len(p.Classes))
	var aliases []Symbol
	for c := range p.Classes {
		exposed[c] = make([]Use, p.Classes[c].Arity())
		if p.Classes[c].Kind == Alias {
			aliases = append(aliases, Symbol(c))
		}
	}
	within := func(symbol Symbol, place int) Use {
		switch symbol.Form() {
		case ClassForm, UnionForm:
			return exposed.Of(symbol, place)
		case TupleForm, FunctionForm, ParamForm, TopForm, BottomForm, VariableForm, DynamicForm, SelfForm, MetatypeForm:
		case OverloadForm, GenericForm, GuardedForm:
		}
		return Unused
	}
	p.grow(exposed, aliases, within)
	return func(t Type) (symbols []Symbol) {
		p.Spread(t, Forwards, within, func(symbol Symbol, use Use) {
			if use != Unused {
				symbols = append(symbols, symbol)
			}
		})
		return symbols
	}
}

// Expansive reports whether a parameter can flow back into its own class
// wrapped in a larger type, so that types grow without bound (Viroli's
// criterion, as Kennedy and Pierce use it). The table must be well-formed.
func (p *Program) Expansive() bool {
	// A node is a parameter, and first holds the number of each class's first one.
	first := make([]int, len(p.Classes)+1)
	for c := range p.Classes {
		first[c+1] = first[c] + p.Classes[c].Arity()
	}
	flows := make([][]int, first[len(p.Classes)])
	var wrapping [][2]int
	for c := range p.Classes {
		for _, t := range p.Classes[c].Types() {
			for stop, above := range p.Walk(t) {
				if stop.Symbol.Form() != ParamForm {
					continue
				}
				for level, outer := range above {
					if outer.Symbol < 0 {
						continue
					}
					from := first[c] + stop.Symbol.Number()
					to := first[outer.Symbol] + outer.Place
					flows[from] = append(flows[from], to)
					if level+1 < len(above) {
						wrapping = append(wrapping, [2]int{from, to})
					}
				}
			}
		}
	}
	cycles := cyclesOf(len(flows), func(from int) []int { return flows[from] })
	return slices.ContainsFunc(wrapping, func(edge [2]int) bool { return cycles[edge[0]] != 0 && cycles[edge[0]] == cycles[edge[1]] })
}
