// Package sides gives a class one copy for each side of a query, which changes
// neither verdict nor depth.
//
// The side on which a class will surface follows from its position, and only
// the subtype side needs bases. So C keeps its name, without bases, for the
// supertype side, and a copy with C and all of C's ancestors as its bases stands
// on the subtype side. Under an invariant class types must be equal, so there
// the plain C stands. Copies come after the old classes.
//
// Take a contravariant Sink, the base "Cat : Animal", and the query Sink Animal <: Sink Cat. Sink swaps the sides, so it is Cat that
// will surface as the subtype. With a prime for a copy, the query becomes Sink' Animal <: Sink Cat',
// where Cat' has the bases Cat and Animal.
package sides

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/internal/names"
)

// Layer makes two copies, C_0 and C_1, of each class with bases. Their bases name
// each other in turn, so that no class mentions itself or a subclass in its bases.
func Layer(program *ir.Program, hierarchy *ir.Hierarchy) *ir.Program {
	return split(program, hierarchy, []string{"_0", "_1"}, func(class ir.Class) bool { return len(class.Bases) > 0 })
}

// Separate makes one copy, C_, of each class. A class of the result then has bases
// only if it is never a supertype, provided that Inseparable finds none.
func Separate(program *ir.Program, hierarchy *ir.Hierarchy) *ir.Program {
	return split(program, hierarchy, []string{"_"}, func(ir.Class) bool { return true })
}

// Inseparable finds a class with bases that must stand on both sides under one name.
func Inseparable(program *ir.Program) (class ir.Symbol, found bool) {
	for c, pinned := range pinnedClasses(program) {
		if pinned && len(program.Classes[c].Bases) > 0 {
			return ir.Symbol(c), true
		}
	}
	return 0, false
}

func split(program *ir.Program, hierarchy *ir.Hierarchy, suffixes []string, wanted func(ir.Class) bool) *ir.Program {
	pinned := pinnedClasses(program)
	layered := &ir.Program{Classes: slices.Clone(program.Classes)}
	copies := make([]map[ir.Symbol]ir.Symbol, len(suffixes))
	var taken names.Set
	for _, class := range program.Classes {
		taken.Add(class.Name)
	}
	for level := range copies {
		copies[level] = map[ir.Symbol]ir.Symbol{}
		for c, class := range program.Classes {
			if wanted(class) && !pinned[c] {
				copies[level][ir.Symbol(c)] = ir.Symbol(len(layered.Classes))
				class.Name = taken.List[taken.Fresh(class.Name+suffixes[level])]
				layered.Classes = append(layered.Classes, class)
				layered.Classes[c].Bases = nil
			}
		}
	}
	// rename takes the position of t's head, where Covariant is the subtype side.
	rename := func(t ir.Type, position ir.Variance, level int) ir.Type {
		renamed := slices.Clone(t)
		for i, class := range t {
			if duplicate, copied := copies[level][class]; copied && position == ir.Covariant {
				renamed[i] = duplicate
			}
			if class >= 0 {
				position = position.Then(program.Classes[class].Variance)
			}
		}
		return renamed
	}
	for level := range copies {
		for class, duplicate := range copies[level] {
			bases := []ir.Type{program.Self(class)}
			for _, ancestor := range hierarchy.Ancestors[class] {
				base := rename(ancestor, ir.Covariant, (level+1)%len(copies))
				base[0] = ancestor[0]
				bases = append(bases, base)
			}
			layered.Classes[duplicate].Bases = bases
		}
	}
	for _, query := range program.Queries {
		layered.Queries = append(layered.Queries, ir.Query{
			Sub:   rename(query.Sub, ir.Covariant, 0),
			Super: rename(query.Super, ir.Contravariant, 0),
		})
	}
	return layered
}

// pinnedClasses finds the classes that must keep their bases under their own
// name. An invariant class with an open base can hand its argument to the
// subtype side, so whatever occurs under one is pinned, with all that it inherits.
func pinnedClasses(program *ir.Program) []bool {
	pinned := make([]bool, len(program.Classes))
	var pin func(ir.Type)
	pin = func(t ir.Type) {
		for _, class := range t {
			if class >= 0 && !pinned[class] {
				pinned[class] = true
				for _, base := range program.Classes[class].Bases {
					pin(base)
				}
			}
		}
	}
	pinArguments := func(t ir.Type) {
		releases := func(class ir.Symbol) bool {
			if class < 0 {
				return false
			}
			declared := &program.Classes[class]
			return declared.Variance == ir.Invariant && slices.ContainsFunc(declared.Bases, ir.Type.Open)
		}
		if at := slices.IndexFunc(t, releases); at >= 0 {
			pin(t[at+1:])
		}
	}
	for _, class := range program.Classes {
		for _, base := range class.Bases {
			pinArguments(base)
		}
	}
	for _, query := range program.Queries {
		pinArguments(query.Sub)
		pinArguments(query.Super)
	}
	return pinned
}
