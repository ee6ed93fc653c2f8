package table

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// annotation returns the type that an expression means.
func (b *Builder) annotation(written *syntax.Expr, in setting) ir.Type {
	e := written.Unquoted()
	switch {
	case e == nil:
		return b.invalid(written, in)
	case len(e.Operations) > 0:
		return b.unionOfOperands(e, in)
	case e.Constant() == "None":
		return b.none()
	}
	if names := e.Dotted(); names != nil {
		return b.named(use{Expr: e, setting: in, names: names})
	}
	names, items := e.Applied("[")
	arguments := plain(items)
	if len(arguments) == 0 {
		return b.invalid(e, in)
	}
	return b.named(use{Expr: e, setting: in, names: names, arguments: arguments})
}

func (b *Builder) invalid(e *syntax.Expr, in setting) ir.Type {
	return b.inDoubt(e, in, scopes.AtLine(e.Line(), "%s is not a valid type", e))
}

func (b *Builder) none() ir.Type { return ir.Type{b.builtIn("NoneType")} }

// plain returns the expressions of some items, or nil if one has a colon or a keyword.
func plain(items []*syntax.Item) (all []*syntax.Expr) {
	for _, item := range items {
		if item.Plain() == nil {
			return nil
		}
		all = append(all, item.Plain())
	}
	return all
}

func (b *Builder) annotations(all []*syntax.Expr, in setting) []ir.Type {
	types := make([]ir.Type, len(all))
	for i, e := range all {
		types[i] = b.annotation(e, in)
	}
	return types
}

func (b *Builder) unionOfOperands(e *syntax.Expr, in setting) ir.Type {
	isOther := func(operation syntax.Operation) bool { return operation.Operator != "|" }
	isQuoted := func(operand *syntax.Expr) bool { return len(operand.Term.Strings) > 0 }
	operands := e.Operands()
	if slices.ContainsFunc(e.Operations, isOther) || slices.ContainsFunc(operands, isQuoted) {
		return b.invalid(e, in)
	}
	return b.union(b.annotations(operands, in))
}

// union flattens those among its items.
func (b *Builder) union(items []ir.Type) ir.Type {
	var flat []ir.Type
	for _, item := range items {
		if item[0].Form() == ir.UnionForm {
			flat = append(flat, b.Program.Arguments(item)...)
		} else {
			flat = append(flat, item)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return ir.UnionForm.Of(flat...)
}

// A use is a name in an annotation, with any arguments.
type use struct {
	*syntax.Expr
	setting
	names     []string
	arguments []*syntax.Expr
}

func (b *Builder) named(u use) ir.Type {
	meaning := b.resolve(u.names, u.Line(), u.scope)
	switch {
	case meaning.Doubt != "":
		return b.inDoubt(u.Expr, u.setting, meaning.Doubt)
	case meaning.Known != "":
		return b.special(u, meaning.Known)
	}
	if variable := b.typeVariable(meaning.Binding); variable != nil {
		return b.variable(u, variable)
	}
	switch name := builtInName(meaning.Binding); {
	case name == "object" && u.arguments == nil:
		return ir.Type{ir.Top}
	case (name == "float" || name == "complex") && u.arguments == nil:
		return b.promoted(name)
	case name == "tuple":
		return b.tuple(u)
	default:
		return b.applied(u, b.declare(meaning.Binding))
	}
}

// applied gives a class or an alias its arguments. One that is left out is the parameter's default, or else Any.
func (b *Builder) applied(u use, d *declaration) ir.Type {
	if d.doubt != "" {
		return b.inDoubt(u.Expr, u.setting, d.doubt)
	}
	given := len(u.arguments)
	if given > len(d.parameters) || given > 0 && given < len(d.parameters) && d.parameters[given].fallback == nil {
		return b.inDoubt(u.Expr, u.setting, scopes.AtLine(u.Line(), "%s has the wrong number of type arguments", u.Expr))
	}
	if slices.ContainsFunc(u.arguments, func(e *syntax.Expr) bool { return b.isUnpacked(e, u.scope) }) {
		return b.unmodelled(u.Expr, u.setting, "unpacking")
	}
	arguments := b.annotations(u.arguments, u.setting)
	for place := given; place < len(d.parameters); place++ {
		arguments = append(arguments, b.defaultArgument(d, arguments))
	}
	if u.query != nil {
		u.query.noteBounds(d, arguments)
	}
	return d.symbol.Of(arguments...)
}

// special reads a name of the standard library that is no class of the stub.
func (b *Builder) special(u use, name string) ir.Type {
	count := len(u.arguments)
	switch {
	case name == "typing.Any" && count == 0:
		return ir.Type{ir.Dynamic}
	case (name == "typing.Never" || name == "typing.NoReturn") && count == 0:
		return ir.Type{ir.Bottom}
	case name == "typing.Self" && count == 0:
		return b.self(u)
	case name == "typing.Optional" && count == 1:
		return b.union([]ir.Type{b.annotation(u.arguments[0], u.setting), b.none()})
	case name == "typing.Union" && count > 0:
		return b.union(b.annotations(u.arguments, u.setting))
	case name == "typing.Annotated" && count > 1:
		return b.annotation(u.arguments[0], u.setting)
	case name == "typing.Literal" && count > 0:
		return b.literals(u)
	case name == "typing.Callable" && (count == 0 || count == 2):
		return b.callable(u)
	case (name == "builtins.type" || name == "typing.Type") && count <= 1:
		return b.metatype(u)
	case strings.HasPrefix(name, "builtins.") && len(u.names) == 1:
		doubt := scopes.AtLine(u.Line(), "%s is not defined, or is a built-in that subc does not model", u.names[0])
		return b.inDoubt(u.Expr, u.setting, doubt)
	default:
		return b.inDoubt(u.Expr, u.setting, notModelled(u.Line(), "%s", u.Expr))
	}
}

func (b *Builder) self(u use) ir.Type {
	switch {
	case u.owner != nil:
		return ir.Type{ir.Self}
	case u.query != nil:
		return b.selfVariable(u)
	default:
		return b.invalid(u.Expr, u.setting)
	}
}

func (b *Builder) metatype(u use) ir.Type {
	if u.arguments == nil {
		return ir.MetatypeForm.Of(ir.Type{ir.Dynamic})
	}
	instances := b.annotation(u.arguments[0], u.setting)
	head := instances[0]
	if b.Program.IsCallable(head) || head == ir.Bottom || b.Program.Is(head, ir.Literal) {
		return b.invalid(u.Expr, u.setting)
	}
	return ir.MetatypeForm.Of(instances)
}

func isEllipsis(e *syntax.Expr) bool { return e.Constant() == "..." }

func (b *Builder) callable(u use) ir.Type {
	if u.arguments == nil {
		return b.function(nil, []ir.Type{{ir.Dynamic}}, true)
	}
	taken, gradual, understood := b.callableParameters(u.arguments[0], u.scope)
	if !understood || slices.ContainsFunc(taken, func(e *syntax.Expr) bool { return isEllipsis(e) || b.isUnpacked(e, u.scope) }) {
		return b.unmodelled(u.Expr, u.setting, "ParamSpec and TypeVarTuple")
	}
	if u.query != nil {
		u.query.callables++
		defer func() { u.query.callables-- }()
	}
	types := b.annotations(append(slices.Clip(taken), u.arguments[1]), u.setting)
	return b.function(make([]ir.Slot, len(taken)), types, gradual)
}

// callableParameters reads "[A, B]", "..." or "Concatenate[A, ...]".
func (b *Builder) callableParameters(e *syntax.Expr, scope *scopes.Scope) (taken []*syntax.Expr, gradual, understood bool) {
	if items, isList := e.Displayed("["); isList {
		taken = plain(items)
		return taken, false, len(taken) == len(items)
	}
	names, items := e.Applied("[")
	taken = plain(items)
	if last := len(taken) - 1; last > 0 && b.resolve(names, e.Line(), scope).Known == "typing.Concatenate" {
		return taken[:last], true, isEllipsis(taken[last])
	}
	return nil, true, isEllipsis(e)
}

// A qualified annotation is a type within Final, ClassVar, Annotated or the marks of a key. The type is nil if they are bare.
type qualified struct {
	of *syntax.Expr
	// marks counts each qualifier by its name, such as "Final".
	marks map[string]int
}

func (q qualified) has(mark string) bool { return q.marks[mark] > 0 }

// The qualifiers of a variable, and those of a key of a TypedDict.
var (
	ofVariables = []string{"Final", "ClassVar"}
	ofKeys      = []string{"Required", "NotRequired", "ReadOnly"}
)

func (b *Builder) unqualified(written *syntax.Expr, scope *scopes.Scope, allowed []string) qualified {
	q := qualified{of: written, marks: map[string]int{}}
	for e := written.Unquoted(); e != nil; e = q.of.Unquoted() {
		names, items := e.Applied("[")
		if names == nil {
			names = e.Dotted()
		}
		arguments := plain(items)
		switch name := strings.TrimPrefix(b.resolve(names, e.Line(), scope).Known, "typing."); {
		case slices.Contains(allowed, name) && len(items) <= 1:
			q.marks[name]++
		case name != "Annotated" || len(arguments) < 2:
			return q
		}
		q.of = nil
		if len(arguments) > 0 {
			q.of = arguments[0]
		}
	}
	return q
}
