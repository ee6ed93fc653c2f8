package table

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A typeVariable is a TypeVar, or a parameter in square brackets.
type typeVariable struct {
	binding *scopes.Binding
	// variance counts only if it is not to be inferred.
	variance   ir.Variance
	isInferred bool
	// Each of these is nil if it is not given.
	bound, fallback *syntax.Expr
	isConstrained   bool
	// doubt is set for one that stands for no single type, such as a ParamSpec.
	doubt string
	// entry is its type within a generic function, once one has it.
	entry ir.Type
}

// typeVariable returns nil if a binding is of anything else.
func (b *Builder) typeVariable(binding *scopes.Binding) *typeVariable {
	variable, met := b.typeVariables[binding]
	if !met {
		variable = b.readTypeVariable(binding)
		b.typeVariables[binding] = variable
	}
	if variable != nil {
		b.read(binding.Scope, binding.Statement.Line, binding.Statement.LastLine)
	}
	return variable
}

func (b *Builder) readTypeVariable(binding *scopes.Binding) *typeVariable {
	line := binding.Statement.Line
	v := &typeVariable{binding: binding, variance: ir.Invariant}
	if parameter := binding.TypeParameter; parameter != nil {
		v.isInferred = true
		v.bound = parameter.Bound
		v.fallback = parameter.Default
		_, v.isConstrained = parameter.Bound.Displayed("(")
		if kind := map[string]string{"*": "TypeVarTuple", "**": "ParamSpec"}[parameter.Mark]; kind != "" {
			v.doubt = notModelled(line, "the %s %s", kind, binding.Name)
		}
		return v
	}
	switch function, arguments := b.assignedCall(binding); function {
	case "typing.TypeVar":
		v.readArguments(arguments)
	case "typing.ParamSpec", "typing.TypeVarTuple":
		v.doubt = notModelled(line, "the %s %s", function[len("typing."):], binding.Name)
	default:
		return nil
	}
	return v
}

// assignedCall takes apart "name = function(arguments)", for a function of the standard library.
func (b *Builder) assignedCall(binding *scopes.Binding) (function string, arguments []*syntax.Item) {
	if binding.Kind != scopes.Assignment || binding.Statement.Assignment.Annotation != nil {
		return "", nil
	}
	names, arguments := binding.Statement.Assignment.Value().Applied("(")
	return b.resolve(names, binding.Statement.Line, binding.Scope).Known, arguments
}

func (v *typeVariable) readArguments(arguments []*syntax.Item) {
	marks := 0
	for i, argument := range arguments {
		switch keyword, value := argument.Keyword(); {
		case keyword == "" && i > 0:
			v.isConstrained = true
		case keyword == "bound" && value.Constant() != "None":
			v.bound = value
		case keyword == "default":
			v.fallback = value
		case keyword == "", keyword == "bound", keyword == "name", value.Constant() == "False":
		case value.Constant() != "True":
			marks += 2
		default:
			marks++
			v.isInferred = keyword == "infer_variance"
			switch keyword {
			case "covariant":
				v.variance = ir.Covariant
			case "contravariant":
				v.variance = ir.Contravariant
			}
		}
	}
	if marks > 1 {
		v.doubt = scopes.AtLine(v.binding.Statement.Line, "the variance of %s is not clear", v.binding.Name)
	}
}

// variable returns the type that a type variable is where it is used.
func (b *Builder) variable(u use, v *typeVariable) ir.Type {
	place := slices.Index(u.parameters, v)
	switch {
	case v.doubt != "":
		return b.inDoubt(u.Expr, u.setting, v.doubt)
	case u.arguments != nil:
		return b.invalid(u.Expr, u.setting)
	case place >= 0:
		return ir.Type{ir.ParamAt(place)}
	case u.own[v] != nil:
		return u.own[v]
	case u.query != nil:
		return b.queryVariable(u, v)
	default:
		return b.inDoubt(u.Expr, u.setting, unboundDoubt(u, v))
	}
}

// unboundDoubt is for a type variable that is no parameter of the class at hand, and not clearly one of the function's own.
func unboundDoubt(u use, v *typeVariable) string {
	if v.isConstrained {
		return notModelled(v.binding.Statement.Line, "the constraints of %s", v.binding.Name)
	}
	return notModelled(u.Line(), "which function or call picks the type variable %s", v.binding.Name)
}

// defaultArgument returns the argument of a declaration that comes after the given ones, where that is left out.
func (b *Builder) defaultArgument(d *declaration, earlier []ir.Type) ir.Type {
	const longest = 1000
	place := len(earlier)
	v := d.parameters[place]
	if v.fallback == nil {
		return ir.Type{ir.Dynamic}
	}
	if d.defaults == nil {
		d.defaults = make([]ir.Type, len(d.parameters))
	}
	tooLarge := func() ir.Type {
		doubt := notModelled(v.fallback.Line(), "the default of %s, which recurs or is too large", v.binding.Name)
		return b.opaque(v.fallback.String(), doubt)
	}
	if d.defaults[place] == nil {
		// This stands for the default within itself.
		d.defaults[place] = tooLarge()
		b.nested(func() {
			d.defaults[place] = b.annotation(v.fallback, setting{scope: v.binding.Scope, parameters: d.parameters[:place]})
		})
	}
	if argument := d.defaults[place].Substitute(earlier); len(argument) <= longest {
		return argument
	}
	return tooLarge()
}

// freeVariables lists those that some annotations name, each once, in the order in which they first stand.
func (b *Builder) freeVariables(scope *scopes.Scope, annotations ...*syntax.Expr) (found []*typeVariable) {
	var visit func(e *syntax.Expr)
	visitAll := func(items []*syntax.Item) {
		for _, item := range items {
			visit(item.Expr)
		}
	}
	visit = func(e *syntax.Expr) {
		if e = e.Unquoted(); e == nil {
			return
		}
		if len(e.Operations) > 0 {
			for _, operand := range e.Operands() {
				visit(operand)
			}
			return
		}
		term := e.Term
		if term.Display != nil {
			visitAll(term.Display.Items)
		}
		if term.Name == "" {
			return
		}
		if v := b.variableNamed(term.Name, e.Line(), scope); v != nil && !slices.Contains(found, v) {
			found = append(found, v)
		}
		visitAll(b.typeArguments(term, scope))
	}
	for _, e := range annotations {
		visit(e)
	}
	return found
}

func (b *Builder) variableNamed(name string, line int, scope *scopes.Scope) *typeVariable {
	meaning := scope.Resolve([]string{name}, line)
	if meaning.Binding == nil || meaning.Doubt != "" {
		return nil
	}
	return b.typeVariable(meaning.Binding)
}

// typeArguments lists the items in the brackets of a term, but not those that are values.
func (b *Builder) typeArguments(term *syntax.Term, scope *scopes.Scope) (items []*syntax.Item) {
	for _, trailer := range term.Trailers {
		if trailer.Bracketed != nil {
			items = append(items, trailer.Bracketed.Items...)
		}
	}
	if len(items) == 0 {
		return nil
	}
	names, _ := term.Path()
	switch scope.Resolve(names, term.Tokens[0].Pos.Line).Known {
	case "typing.Literal":
		return nil
	case "typing.Annotated":
		return items[:1]
	default:
		return items
	}
}

// parametersIn lists the parameters of a setting that some annotations name.
func (b *Builder) parametersIn(in setting, annotations ...*syntax.Expr) (named []ir.Type) {
	if len(in.parameters) == 0 {
		return nil
	}
	for _, v := range b.freeVariables(in.scope, annotations...) {
		if place := slices.Index(in.parameters, v); place >= 0 {
			named = append(named, ir.Type{ir.ParamAt(place)})
		}
	}
	return named
}
