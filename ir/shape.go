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
		if !p.isSelfless(base, class.Arity(), 0) || !p.canInherit(class, base[0]) {
			errs = append(errs, fmt.Errorf("base %d of class %q is not a class type that it can inherit from", i+1, class.Name))
		}
	}
	for _, member := range class.Members {
		isMember := p.wellShaped(member.Type, class.Arity(), 0) && member.Access <= Constant
		if !isMember || member.Access.IsMethod() && !p.IsCallable(member.Type[0]) {
			errs = append(errs, fmt.Errorf("member %q of class %q has no type that suits it", member.Name, class.Name))
		}
	}
	if slices.ContainsFunc(class.Cases, func(one Type) bool { return !p.isSelfless(one, 0, 0) }) {
		errs = append(errs, fmt.Errorf("a case of class %q is not a closed type", class.Name))
	}
	if !p.suitsItsKind(class) {
		errs = append(errs, fmt.Errorf("%q is neither a class, a protocol, nor an alias with just a body", class.Name))
	}
	return errs
}

func (p *Program) canInherit(heir *Class, base Symbol) bool {
	if base < 0 {
		return false
	}
	switch p.Classes[base].Kind {
	case Protocol, Opaque:
		return true
	case ByUse, Nominal, Literal:
		return heir.Kind != Protocol
	case Alias, Signature, Variadic, Record, TypeVariable:
	}
	return false
}

func (p *Program) suitsItsKind(class *Class) bool {
	if len(class.Keys) > 0 && class.Kind != Record {
		return false
	}
	isBare := len(class.Bases)+len(class.Members) == 0
	switch class.Kind {
	case ByUse, Nominal, Protocol, Literal:
		return suitsItsRole(class) && (!class.hasBody() || p.isSelfless(class.Body, class.Arity(), 0) && p.IsTuple(class.Body[0]))
	case Alias:
		return isBare && p.isSelfless(class.Body, class.Arity(), 0)
	case TypeVariable:
		return isBare && class.Nullary && p.isSelfless(class.Body, 0, 0)
	case Signature:
		return isBare && class.Arity() == len(class.Slots)+1
	case Variadic:
		return isBare && 0 <= class.Repeated && class.Repeated < class.Arity()
	case Record:
		return isBare && p.hasSoundKeys(class)
	case Opaque:
		return isBare
	}
	return false
}

func suitsItsRole(class *Class) bool {
	switch class.Role {
	case OfTuples:
		return class.Arity() == 1
	case OfMappings, OfDictionaries:
		return class.Arity() == 2
	case OfEverything, OfFunctions, OfStrings:
		return class.Nullary
	case NoRole, Promotion:
	}
	return true
}

// IsTuple reports whether a symbol is the head of a tuple, of one length or of many.
func (p *Program) IsTuple(symbol Symbol) bool {
	return symbol.Form() == TupleForm || p.Is(symbol, Variadic) || symbol >= 0 && p.Classes[symbol].Role == OfTuples
}

// hasSoundKeys reports whether the names of a record's keys differ, and the last one alone is the rest.
func (p *Program) hasSoundKeys(record *Class) bool {
	named := map[string]bool{}
	for i, key := range record.Keys {
		isLast := i == len(record.Keys)-1
		if key.IsRest != isLast || isLast && !key.Optional || !isLast && named[key.Name] || !p.isSelfless(key.Type, record.Arity(), 0) {
			return false
		}
		named[key.Name] = true
	}
	return len(record.Keys) > 0
}

// isSelfless is wellShaped for a type outside a member, where Self has no meaning.
func (p *Program) isSelfless(t Type, parameters, variables int) bool {
	return p.wellShaped(t, parameters, variables) && !slices.Contains(t, Self)
}

// ValidateQuery checks that a query's sides and bounds are types over the table and its variables,
// and that no bound leads back to its variable.
func (p *Program) ValidateQuery(q Query) error {
	for _, t := range q.Types() {
		if !p.isSelfless(t, 0, len(q.Variables)) {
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
	hasLayers := false
	for _, symbol := range t {
		if open == 0 || !p.isKnown(symbol, parameters, variables) {
			return false
		}
		open += p.Arity(symbol) - 1
		hasLayers = hasLayers || p.callableLayer(symbol) > plainLayer || p.Is(symbol, TypeVariable)
	}
	return open == 0 && (!hasLayers || p.isWellLayered(t))
}

// isWellLayered reports whether each layer of a function holds a lower one, and a generic function binds each TypeVariable.
func (p *Program) isWellLayered(t Type) bool {
	isGeneric := func(stop Stop) bool { return stop.Symbol.Form() == GenericForm }
	for stop, above := range p.Walk(t) {
		if p.Is(stop.Symbol, TypeVariable) && !slices.ContainsFunc(above, isGeneric) {
			return false
		}
		if len(above) == 0 {
			continue
		}
		holder := above[len(above)-1]
		isGuard := holder.Symbol.Form() == GuardedForm && holder.Place < 2
		outer := p.callableLayer(holder.Symbol)
		inner := p.callableLayer(stop.Symbol)
		if outer > plainLayer && !isGuard && (inner == 0 || inner >= outer) {
			return false
		}
	}
	return true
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
	case TopForm, BottomForm, DynamicForm, SelfForm:
		return number == 0
	case UnionForm, OverloadForm:
		return number > 1
	case MetatypeForm, GenericForm:
		return number == 1
	case GuardedForm:
		return number == 3
	case TupleForm:
		return true
	case FunctionForm:
		return number > 0
	}
	return false
}
