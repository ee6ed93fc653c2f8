package python

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// In the inferred spelling, "A x : B C D x" becomes
//
//	class A[T](B["C[D[T]]"]):
//	    def as_A(self, x: T) -> None: ...
//
// The method allows no wider variance than the table's, and well-formed bases no narrower.
func inferred() backends.Variant {
	return backends.Variant{Spelling: backends.Inferred, Fits: fitsInferred, Spell: spellInferred}
}

func spellInferred(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	s := newSpeller(emit.SplitQueries(program, nil))
	s.inferring, s.inherited = true, map[ir.Symbol]bool{}
	for _, class := range s.Program.Classes {
		for _, base := range class.Bases {
			s.inherited[base[0]] = true
		}
	}
	s.Header(fileName, options, "mypy --strict --python-version 3.12 %s", deepStackAdvice)
	s.Line()
	s.classes(program, hierarchy)
	return s.queries(options)
}

// witness is the body that shows a class's variance. A parameter that nothing uses
// is covariant, so a covariant class that has no part in inheritance leaves it at that.
func (s *speller) witness(class ir.Symbol, name string) string {
	declared := s.Program.Classes[class]
	if declared.Variance == ir.Covariant && len(declared.Bases) == 0 && !s.inherited[class] {
		return ": ..."
	}
	return ":\n" + method(name, declared, "T")
}

// fitsInferred guards the method resolution order. This syntax puts Generic last among
// the bases, and there is no way to move it ahead of those that do not descend from it.
func fitsInferred(program *ir.Program) error {
	hierarchy, err := program.Inheritance()
	if err != nil {
		return err
	}
	order := newResolutionOrder(program, hierarchy)
	mixed := false
	for class, ancestors := range hierarchy.Ancestors {
		mixed = mixed || order.generic[class] && slices.ContainsFunc(ancestors, func(ancestor ir.Type) bool { return !order.generic[ancestor[0]] })
	}
	if !mixed {
		return emit.FitsInferred(program)
	}
	const generic = ir.Top
	bases, orders := order.bases(program, hierarchy), map[ir.Symbol]ir.Type{}
	for _, class := range hierarchy.Order {
		var listed ir.Type
		var inherited []ir.Type
		for _, base := range bases[class] {
			listed, inherited = append(listed, base[0]), append(inherited, orders[base[0]])
		}
		if !program.Classes[class].Nullary {
			listed = append(listed, generic)
		}
		merged, exists := mergeOrders(append(inherited, listed))
		if orders[class] = append(ir.Type{class}, merged...); !exists {
			return fmt.Errorf("%w: %q has no method resolution order, with Generic implied", backends.ErrUnspellable, program.Classes[class].Name)
		}
	}
	return emit.FitsInferred(program)
}
