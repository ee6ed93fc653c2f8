package emit

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/sides"
)

// FitsInferred is a Variant's Fits, for the inferred spelling.
func FitsInferred(program *ir.Program) error {
	changes := func(class ir.Class) bool { return !class.Nullary || class.Kind == ir.Alias }
	if !slices.ContainsFunc(program.Classes, changes) && !slices.Contains(program.Features(), ir.Variables) {
		return fmt.Errorf("%w: no class has a parameter", backends.ErrUnchanged)
	}
	return nil
}

// FitsStructural is a Variant's Fits, for the structural spelling.
func FitsStructural(program *ir.Program) error {
	if class, found := sides.Inseparable(program); found {
		return fmt.Errorf("%w: %q has bases, and an invariant class hands it to both sides of a query",
			backends.ErrUnspellable, program.Classes[class].Name)
	}
	return nil
}

// Separate prepares the structural spelling. A class without bases is then an
// interface of one member, and any other a plain class with a member for each base.
// It returns the classes that are used, in order.
func Separate(program *ir.Program) (separate *ir.Program, used []ir.Symbol) {
	program = SplitQueries(program, nil)
	// Splitting keeps a table well-formed.
	hierarchy, _ := program.Inheritance()
	separate = sides.Separate(program, hierarchy)
	met := map[ir.Symbol]bool{ir.Top: true, ir.Param: true}
	meet := func(types ...ir.Type) {
		for _, class := range slices.Concat(types...) {
			if !met[class] {
				met[class] = true
				used = append(used, class)
			}
		}
	}
	for _, query := range separate.Queries {
		meet(query.Sub, query.Super)
	}
	for i := 0; i < len(used); i++ {
		meet(separate.Classes[used[i]].Bases...)
	}
	slices.Sort(used)
	return separate, used
}

// Offers lists the supertypes for which a class of Separate's has a member.
func Offers(program *ir.Program, class ir.Symbol) []ir.Type {
	if bases := program.Classes[class].Bases; len(bases) > 0 {
		return bases
	}
	return []ir.Type{program.Self(class)}
}
