package ir

import (
	"errors"
	"fmt"
	"slices"
)

// shapeErrors finds what only a hand-built Program can get wrong. The other
// checks assume that there is none.
func (p *Program) shapeErrors() []error {
	var errs []error
	named := make(map[string]bool, len(p.Classes))
	for c := range p.Classes {
		class := &p.Classes[c]
		if named[class.Name] {
			errs = append(errs, fmt.Errorf("two classes are named %q", class.Name))
		}
		named[class.Name] = true
		errs = append(errs, p.declarationErrors(class)...)
	}
	for i := 0; i < len(p.Queries) && len(errs) == 0; i++ {
		if err := p.ValidateQuery(p.Queries[i]); err != nil {
			errs = append(errs, fmt.Errorf("query %d: %w", i+1, err))
		}
	}
	return errs
}

func (p *Program) declarationErrors(class *Class) (errs []error) {
	if class.Variance > Invariant || slices.ContainsFunc(class.Parameters, func(p Parameter) bool { return p.Variance > Invariant }) {
		errs = append(errs, fmt.Errorf("class %q has no known variance", class.Name))
	}
	if len(class.Parameters) > 0 && (class.Nullary || class.Variance != class.Parameters[0].Variance) {
		errs = append(errs, fmt.Errorf("the parameters of class %q were not given with SetParameters", class.Name))
	}
	for i, base := range class.Bases {
		isClassType := p.wellShaped(base, class.Arity(), 0) && base[0] >= 0 && !p.Is(base[0], Alias)
		if !isClassType || class.Kind == Protocol && !p.Is(base[0], Protocol) {
			errs = append(errs, fmt.Errorf("base %d of class %q is not a class type that it can inherit from", i+1, class.Name))
		}
	}
	for _, member := range class.Members {
		isMember := p.wellShaped(member.Type, class.Arity(), 0) && member.Access <= ReadOnly
		if !isMember || member.Access == Method && member.Type[0].Form() != FunctionForm {
			errs = append(errs, fmt.Errorf("member %q of class %q has no type that suits it", member.Name, class.Name))
		}
	}
	hasJustBody := len(class.Bases)+len(class.Members) == 0 && p.wellShaped(class.Body, class.Arity(), 0)
	if class.Kind > Alias || class.Kind == Alias && !hasJustBody {
		errs = append(errs, fmt.Errorf("%q is neither a class, a protocol, nor an alias with just a body", class.Name))
	}
	return errs
}

// ValidateQuery checks that a query's sides and bounds are types over the table and its variables,
// and that no bound leads back to its variable.
func (p *Program) ValidateQuery(q Query) error {
	for _, t := range q.Types() {
		if !p.wellShaped(t, 0, len(q.Variables)) {
			return fmt.Errorf("%v is not a chain of unary classes that ends in a nullary class or Top, nor any other closed type", t)
		}
	}
	if !slices.ContainsFunc(q.Variables, func(v Variable) bool {
		return slices.ContainsFunc(v.Bound, func(symbol Symbol) bool { return symbol.Form() == VariableForm })
	}) {
		return nil
	}
	exposed := p.Exposure()
	cycles := cyclesOf(len(q.Variables), func(from int) (to []int) {
		for _, symbol := range exposed(q.Variables[from].Bound) {
			if symbol.Form() == VariableForm {
				to = append(to, symbol.Number())
			}
		}
		return to
	})
	if at := slices.IndexFunc(cycles, func(cycle int) bool { return cycle > 0 }); at >= 0 {
		return errors.New("the variable " + identifier(q.Variables[at].Name) + " is its own bound")
	}
	return nil
}

func (p *Program) wellShaped(t Type, parameters, variables int) bool {
	open := 1
	for _, symbol := range t {
		if open == 0 || !p.isKnown(symbol, parameters, variables) {
			return false
		}
		open += p.Arity(symbol) - 1
	}
	return open == 0
}

// isKnown reports whether a symbol means anything where so many parameters and variables are in scope.
func (p *Program) isKnown(symbol Symbol, parameters, variables int) bool {
	switch number := symbol.Number(); symbol.Form() {
	case ClassForm:
		return int(symbol) < len(p.Classes)
	case ParamForm:
		return number < parameters
	case VariableForm:
		return number < variables
	case TopForm, BottomForm:
		return number == 0
	case UnionForm:
		return number > 1
	case TupleForm:
		return true
	case FunctionForm:
		return number > 0
	}
	return false
}
