package python

import (
	"fmt"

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
	for _, class := range s.program.Classes {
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
	declared := s.program.Classes[class]
	if declared.Variance == ir.Covariant && len(declared.Bases) == 0 && !s.inherited[class] {
		return ": ..."
	}
	return ":\n" + method(name, declared, "T")
}

// fitsInferred guards the method resolution order. In this syntax Generic comes after
// the plain bases of a class with a parameter, but before those of a class without one.
func fitsInferred(program *ir.Program) error {
	hierarchy, err := program.Inheritance()
	if err != nil {
		return err
	}
	generic := newResolutionOrder(program, hierarchy).generic
	// places holds where a class or its ancestors put Generic: 1 for last, 2 for earlier.
	places := make([]int, len(program.Classes))
	for _, class := range hierarchy.Order {
		for _, ancestor := range hierarchy.Ancestors[class] {
			places[class] |= places[ancestor[0]]
			if generic[class] && !generic[ancestor[0]] {
				places[class] |= map[bool]int{false: 1, true: 2}[program.Classes[class].Nullary]
			}
		}
		if places[class] == 1|2 {
			return fmt.Errorf("%w: %q may have no method resolution order, with Generic implied", backends.ErrUnspellable, program.Classes[class].Name)
		}
	}
	return emit.FitsInferred(program)
}
