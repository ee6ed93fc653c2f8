package table

import (
	"cmp"
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/places"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
)

// A Query is the types that meet at a place.
type Query struct {
	ir.Query
	// Lines holds those of its annotations, and of the imports and type variables that they use.
	Lines []Span
	// Doubt says why the value may not have the type Sub at all.
	Doubt string
	// DoubtOfAccept names a part of the two annotations that subc does not model, or that may be invalid.
	DoubtOfAccept string
	// HasBoundedArgument says that an annotation gives an argument to a parameter with a bound, which subc does not check.
	HasBoundedArgument bool
}

// A querySetting is what the two sides of a query share.
type querySetting struct {
	// scope is that of the place. The type variables of the functions and classes around it are fixed there.
	scope *scopes.Scope
	// isOfAnother says that the annotation at hand is that of another function, whose type variables are its own.
	isOfAnother bool
	// callables counts the Callable types that the annotation at hand is within.
	callables int
	variables []ir.Variable
	// origins holds for each variable the type variable that it is, or nil for Self.
	origins            []*typeVariable
	doubt              string
	hasBoundedArgument bool
}

func (q *querySetting) noteBounds(d *declaration, arguments []ir.Type) {
	for place, v := range d.parameters {
		if (v.bound != nil || v.isConstrained) && arguments[place][0] != ir.Dynamic {
			q.hasBoundedArgument = true
		}
	}
}

// Query reads the types at a place. It returns false if the place turns out to be none.
func (b *Builder) Query(at places.Place) (Query, bool) {
	b.lines = nil
	target := at.Target
	if !at.IsArgument && at.Statement.Assignment != nil {
		target = b.unqualified(target, at.TargetScope, ofVariables).of
	}
	if target == nil || b.known(target.Unquoted(), at.TargetScope) == "typing.TypeAlias" {
		return Query{}, false
	}
	shared := &querySetting{scope: at.Scope}
	sub, doubt := b.valueType(at.Value, shared)
	if sub == nil {
		return Query{}, false
	}
	shared.isOfAnother = at.IsArgument
	b.read(at.TargetScope, target.Line(), target.LastLine())
	super := b.annotation(target, setting{scope: at.TargetScope, query: shared})
	return Query{
		Query:              ir.Query{Sub: sub, Super: super, Variables: shared.variables},
		Lines:              b.lines,
		Doubt:              cmp.Or(at.Doubt, doubt, b.doubtOfClassBody(at)),
		DoubtOfAccept:      shared.doubt,
		HasBoundedArgument: shared.hasBoundedArgument,
	}, true
}

// doubtOfClassBody is for an assignment in a class whose bases or decorators may give it a meaning of their own.
func (b *Builder) doubtOfClassBody(at places.Place) string {
	if !at.Scope.IsClass() || at.IsArgument {
		return ""
	}
	d := b.declarationAround(at.Scope)
	switch {
	case d.doubt != "":
		return d.doubt
	case d.isRecord:
		return notModelled(at.Line, "a value in the body of a TypedDict")
	case b.headOf(ir.Type{d.symbol}).isEnum:
		return notModelled(at.Line, "an annotated member of an enum")
	default:
		return ""
	}
}

// declarationAround returns that of the class whose body a scope is.
func (b *Builder) declarationAround(body *scopes.Scope) *declaration {
	for scope := body.Parent; ; scope = scope.Parent {
		for _, binding := range scope.Bindings(body.Owner.Class.Name) {
			if binding.Statement == body.Owner && binding.Kind == scopes.Class {
				return b.declare(binding)
			}
		}
	}
}

// valueType returns nil for a value whose type would have to be inferred.
func (b *Builder) valueType(value *scopes.Binding, shared *querySetting) (t ir.Type, doubt string) {
	switch value.Kind {
	case scopes.Parameter:
		return b.declaredType(value, shared)
	case scopes.Class:
		return b.instanceType(b.declare(value))
	case scopes.Function:
		shared.isOfAnother = true
		return b.functionValue(value, setting{scope: value.Header(), query: shared}), ""
	case scopes.Other, scopes.Import, scopes.Alias, scopes.Assignment, scopes.TypeParameter, scopes.FromWithin:
	}
	return nil, ""
}

// functionValue returns the type of a function that is named outside a class.
func (b *Builder) functionValue(first *scopes.Binding, in setting) ir.Type {
	bindings := first.Scope.Bindings(first.Name)
	if signatures, role := b.signaturesAmong(bindings); signatures != nil && role == "" {
		return b.overloaded(signatures, in, unbound)
	}
	doubt := notModelled(first.Statement.Line, "what the decorators of %s make of it here", first.Name)
	return b.unknownFunction(first, in, cmp.Or(b.decorationOf(first).doubt, doubt))
}

func (b *Builder) declaredType(binding *scopes.Binding, shared *querySetting) (t ir.Type, doubt string) {
	p := binding.Parameter
	in := setting{scope: binding.Scope.Parent, query: shared}
	b.read(in.scope, p.Annotation.Line(), p.Annotation.LastLine())
	t = b.parameterType(p, binding.Statement.Line, in)
	switch {
	case p.Mark != "" && b.Program.Is(t[0], ir.Opaque):
	case p.Mark == "*":
		t = b.builtIn("tuple").Of(t)
	case p.Mark == "**":
		t = b.builtIn("dict").Of(ir.Type{b.builtIn("str")}, t)
	case p.Default.Constant() == "None" && !b.allowsNone(t):
		doubt = scopes.AtLine(p.Default.Line(), "the default None of %s may make its type optional", p.Name)
	}
	return t, doubt
}

// allowsNone errs towards false.
func (b *Builder) allowsNone(t ir.Type) bool {
	t = b.unaliased(t, func(*declaration) bool { return true })
	if t != nil && t[0].Form() == ir.UnionForm {
		return slices.ContainsFunc(b.Program.Arguments(t), func(item ir.Type) bool { return item[0] == b.none()[0] })
	}
	return t != nil && (t[0] == ir.Top || t[0] == ir.Dynamic || t[0] == b.none()[0])
}

// instanceType is that of "C()".
func (b *Builder) instanceType(d *declaration) (t ir.Type, doubt string) {
	switch {
	case len(d.parameters) > 0:
		return nil, ""
	case d.doubt != "":
		return b.opaque(d.binding.Name, d.doubt), d.doubt
	default:
		return ir.Type{d.symbol}, b.doubtOfConstructor(d, map[*declaration]bool{})
	}
}

// doubtOfConstructor says why calling a class may give something else than an instance of it, or is "".
func (b *Builder) doubtOfConstructor(d *declaration, met map[*declaration]bool) string {
	if met[d] || builtInName(d.binding) != "" || d.binding.Kind != scopes.Class {
		return ""
	}
	met[d] = true
	b.headOf(ir.Type{d.symbol})
	if constructors := d.binding.Body().Bindings("__new__"); constructors != nil {
		return notModelled(constructors[0].Statement.Line, "what the __new__ of %s returns", d.binding.Name)
	}
	for _, base := range b.class(d.symbol).Bases {
		doubt := b.class(base[0]).Doubt
		if inherited := b.bySymbol[base[0]]; inherited != nil {
			doubt = b.doubtOfConstructor(inherited, met)
		}
		if doubt != "" {
			return doubt
		}
	}
	return ""
}

// queryVariable returns the variable of a query that a type variable is.
func (b *Builder) queryVariable(u use, v *typeVariable) ir.Type {
	q := u.query
	switch {
	case q.isOfAnother, v.isConstrained:
		return b.inDoubt(u.Expr, u.setting, unboundDoubt(u, v))
	case slices.Contains(q.origins, v):
		return ir.Type{ir.VariableForm.With(slices.Index(q.origins, v))}
	case !b.isFixedAt(v, q):
		return b.inDoubt(u.Expr, u.setting, scopes.AtLine(u.Line(), "no function or class around it binds %s", v.binding.Name))
	}
	bound := ir.Type{ir.Top}
	if v.bound != nil {
		bound = b.annotation(v.bound, setting{scope: v.binding.Scope})
	}
	return q.addVariable(v, v.binding.Name, bound)
}

func (q *querySetting) addVariable(origin *typeVariable, name string, bound ir.Type) ir.Type {
	q.origins = append(q.origins, origin)
	q.variables = append(q.variables, ir.Variable{Name: name, Bound: bound})
	return ir.Type{ir.VariableForm.With(len(q.variables) - 1)}
}

// isFixedAt reports whether a type variable belongs to a function or a class around a place.
// One that stands only within a Callable in the result belongs to that Callable.
func (b *Builder) isFixedAt(v *typeVariable, q *querySetting) bool {
	if v.binding.Kind == scopes.TypeParameter {
		return true
	}
	inMethod := false
	for scope := q.scope; scope != nil; scope = scope.Parent {
		var own []*typeVariable
		switch {
		case scope.IsFunction():
			inMethod = true
			own = b.variablesOfParameters(scope)
			if q.callables == 0 && !slices.Contains(own, v) {
				own = b.freeVariables(scope.Parent, scope.Owner.Function.Result)
			}
		case scope.IsClass() && (inMethod || scope == q.scope):
			own = b.declarationAround(scope).parameters
			inMethod = false
		}
		if slices.Contains(own, v) {
			return true
		}
	}
	return false
}

// variablesOfParameters lists the type variables that the parameters of a function name.
func (b *Builder) variablesOfParameters(function *scopes.Scope) []*typeVariable {
	variables, met := b.ofParameters[function]
	if !met {
		// An error about one of them does not bear on every query.
		lines := b.lines
		variables = b.freeVariables(function.Parent, annotationsOf(function.Owner)[1:]...)
		b.ofParameters[function] = variables
		b.lines = lines
	}
	return variables
}

// selfVariable returns the variable of a query that Self is, within a method.
func (b *Builder) selfVariable(u use) ir.Type {
	q := u.query
	class := q.scope
	for class != nil && !class.IsClass() {
		class = class.Parent
	}
	if class == nil || q.isOfAnother {
		return b.unmodelled(u.Expr, u.setting, "Self outside its class")
	}
	if at := slices.Index(q.origins, nil); at >= 0 {
		return ir.Type{ir.VariableForm.With(at)}
	}
	d := b.declarationAround(class)
	if d.doubt != "" {
		return b.inDoubt(u.Expr, u.setting, d.doubt)
	}
	arguments := make([]ir.Type, len(d.parameters))
	for place, v := range d.parameters {
		arguments[place] = b.queryVariable(u, v)
	}
	return q.addVariable(nil, "Self", d.symbol.Of(arguments...))
}
