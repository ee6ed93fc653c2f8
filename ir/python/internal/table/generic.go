package table

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// This file reads what makes a function generic: its own type variables, and an annotation of self.

// ownVariables returns a type for each variable that a call of a function picks. One that stands only in the
// result may belong to a Callable there, and so is left out, like one with constraints.
func (b *Builder) ownVariables(function *scopes.Binding, in setting) map[*typeVariable]ir.Type {
	own := map[*typeVariable]ir.Type{}
	for _, v := range b.freeVariables(in.scope, annotationsOf(function.Statement)[1:]...) {
		if v.doubt == "" && !v.isConstrained && !slices.Contains(in.parameters, v) && !b.isOuter(v, function) {
			own[v] = b.declareVariable(v)
		}
	}
	return own
}

// isOuter reports whether a type variable may belong to a function or a class around a function.
func (b *Builder) isOuter(v *typeVariable, function *scopes.Binding) bool {
	if v.binding.Kind == scopes.TypeParameter {
		return v.binding.Scope != function.Header()
	}
	for scope := function.Scope; scope != nil; scope = scope.Parent {
		switch {
		case scope.IsFunction() && slices.Contains(b.freeVariables(scope.Parent, annotationsOf(scope.Owner)...), v):
			return true
		case scope.IsClass() && slices.Contains(b.declarationAround(scope).parameters, v):
			return true
		}
	}
	return false
}

// declareVariable gives a function's type variable its entry in the table.
func (b *Builder) declareVariable(v *typeVariable) ir.Type {
	if v.entry != nil {
		return v.entry
	}
	symbol := b.add(ir.Class{Name: v.binding.Name, Kind: ir.TypeVariable, Nullary: true, Body: ir.Type{ir.Top}}, v.binding.Statement.Line)
	v.entry = ir.Type{symbol}
	if v.bound != nil {
		bound := b.annotation(v.bound, setting{scope: v.binding.Scope})
		b.class(symbol).Body = bound
	}
	return v.entry
}

// readSelf reads the annotation of a method's first parameter. A type variable there becomes Self. The guard is
// the type that an object must have for the method to exist, or nil if each object of the class will do.
func (b *Builder) readSelf(annotation *syntax.Expr, in setting, bound boundTo) (guard ir.Type, isUnderstood bool) {
	if annotation == nil {
		return nil, true
	}
	t := b.annotation(annotation, in)
	if bound == toClass {
		if t[0].Form() != ir.MetatypeForm {
			return nil, false
		}
		t = t[1:]
	}
	for v, own := range in.own {
		if slices.Equal(own, t) {
			in.own[v] = ir.Type{ir.Self}
			return b.guardOfVariable(b.class(t[0]).Body, in), true
		}
	}
	switch {
	case t[0] == ir.Self, t[0] == ir.Top, t[0] == ir.Dynamic, slices.Equal(t, b.Program.Self(in.owner.symbol)):
		return nil, true
	case b.holdsVariable(t), slices.Contains(t, ir.Self):
		return nil, false
	default:
		return t, true
	}
}

// guardOfVariable returns the bound of a type variable that stands for Self, unless each object of the class is within it.
func (b *Builder) guardOfVariable(bound ir.Type, in setting) ir.Type {
	isSpecific := func(symbol ir.Symbol) bool { return symbol != ir.Dynamic }
	if bound[0] == ir.Top || bound[0] == in.owner.symbol && !slices.ContainsFunc(bound[1:], isSpecific) {
		return nil
	}
	return bound
}

func (b *Builder) holdsVariable(t ir.Type) bool {
	return slices.ContainsFunc(t, func(symbol ir.Symbol) bool { return b.Program.Is(symbol, ir.TypeVariable) })
}

// layered makes a plain function generic if it holds type variables, and gives it its guard if it has one.
func (b *Builder) layered(function, guard ir.Type) ir.Type {
	if b.holdsVariable(function) {
		function = ir.GenericForm.Of(function)
	}
	if guard != nil {
		function = ir.GuardedForm.Of(ir.Type{ir.Self}, guard, function)
	}
	return function
}
