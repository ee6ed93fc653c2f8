package python

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	return backends.Variant{Spelling: backends.Inferred, Trees: true, Fits: fitsInferred, Spell: spellInferred}
}

func spellInferred(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	s := newSpeller(emit.SplitQueries(program, nil))
	s.inferring = true
	s.inherited = map[ir.Symbol]bool{}
	for _, class := range s.Program.Classes {
		for _, base := range class.Bases {
			s.inherited[base[0]] = true
		}
	}
	s.Line()
	s.classes(program, hierarchy)
	spans := s.queries(options)
	return s.withHeader(spans, fileName, options, "mypy --strict --python-version 3.12 %s")
}

// witness is the method that shows a class's variances, if it needs one. A parameter that nothing
// uses is covariant, so a covariant chain that has no part in inheritance leaves it at that.
func (s *speller) witness(class ir.Symbol, name string) []string {
	declared := &s.Program.Classes[class]
	if s.trees == nil {
		if declared.Nullary || declared.Variance == ir.Covariant && len(declared.Bases) == 0 && !s.inherited[class] {
			return nil
		}
		return []string{method(name, *declared, s.parameters(class)[0])}
	}
	var takes, returns []string
	shown := s.Program.ParameterUses(class, s.trees.sureUse(class))
	for place, parameter := range s.parameters(class) {
		variance := declared.Parameter(place).Variance
		if missing := variance.Use() &^ shown[place]; variance != ir.Covariant && declared.Kind != ir.Protocol {
			if missing&ir.Backwards != 0 {
				takes = append(takes, fmt.Sprintf("x%d: %s", len(takes)+1, parameter))
			}
			if missing&ir.Forwards != 0 {
				returns = append(returns, parameter)
			}
		}
	}
	if len(takes)+len(returns) == 0 {
		return nil
	}
	result := cmp.Or(strings.Join(returns, ""), "None")
	if len(returns) > 1 {
		result = emit.List("tuple[", returns, "]")
	}
	return []string{"def as_" + name + "(self" + emit.List(", ", takes, "") + ") -> " + result + ": raise NotImplementedError"}
}

// sureUse counts only the uses within a class that must tell on its variance. A union may absorb an item,
// a tuple that holds Never may be Never, and what leads back to the class cannot vouch for it.
func (t *trees) sureUse(class ir.Symbol) func(ir.Symbol, int) ir.Use {
	return func(symbol ir.Symbol, place int) ir.Use {
		var isSure bool
		switch symbol.Form() {
		case ir.ClassForm:
			leadsBack := t.cycles[class] != 0 && t.cycles[symbol] == t.cycles[class]
			isSure = t.program.Classes[symbol].Kind.IsClass() && !leadsBack
		case ir.TupleForm:
			isSure = !slices.Contains(t.features, ir.Bottoms)
		case ir.FunctionForm, ir.MetatypeForm:
			isSure = true
		case ir.UnionForm, ir.ParamForm, ir.TopForm, ir.BottomForm, ir.VariableForm, ir.DynamicForm, ir.SelfForm:
		case ir.OverloadForm, ir.GenericForm, ir.GuardedForm:
		}
		if !isSure {
			return ir.Unused
		}
		return t.usage.Of(symbol, place)
	}
}

// fitsInferred guards the method resolution order. This syntax puts Generic last among
// the bases, and there is no way to move it ahead of those that do not descend from it.
func fitsInferred(program *ir.Program) error {
	if !program.IsText() {
		return fmt.Errorf("%w: it has only the forms of a .sub file", backends.ErrUnspellable)
	}
	hierarchy, err := program.Inheritance()
	if err != nil {
		return err
	}
	order := newResolutionOrder(program, hierarchy)
	mixed := false
	for class, ancestors := range hierarchy.Ancestors {
		mixed = mixed || order.generic[class] && slices.ContainsFunc(ancestors, func(ancestor ir.Type) bool {
			return !order.generic[ancestor[0]]
		})
	}
	if !mixed {
		return emit.FitsInferred(program)
	}
	const generic, protocol = ir.Top, ir.Bottom
	bases := order.bases(program, hierarchy)
	orders := map[ir.Symbol]ir.Type{}
	for _, class := range hierarchy.Order {
		var listed ir.Type
		var inherited []ir.Type
		for _, base := range bases[class] {
			listed = append(listed, base[0])
			inherited = append(inherited, orders[base[0]])
		}
		if program.Is(class, ir.Protocol) {
			listed = append(listed, protocol)
			inherited = append(inherited, ir.Type{protocol, generic})
		}
		if !program.Classes[class].Nullary {
			listed = append(listed, generic)
		}
		merged, exists := ir.Linearize(append(inherited, listed))
		orders[class] = append(ir.Type{class}, merged...)
		if !exists {
			return fmt.Errorf("%w: %q has no method resolution order, with Generic implied",
				backends.ErrUnspellable, program.Classes[class].Name)
		}
	}
	return emit.FitsInferred(program)
}
