package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// A row is the items of a tuple, as they are read.
type row struct {
	items []ir.Type
	// repeated holds the places of those that stand any number of times. A valid tuple has at most one.
	repeated []int
}

// tuple reads tuple[...].
func (b *Builder) tuple(u use) ir.Type {
	switch {
	case u.arguments == nil:
		return b.builtIn("tuple").Of(ir.Type{ir.Dynamic})
	case len(u.arguments) == 2 && isEllipsis(u.arguments[1]) && !isEllipsis(u.arguments[0]):
		if b.isUnpacked(u.arguments[0], u.scope) {
			return b.invalid(u.Expr, u.setting)
		}
		return b.builtIn("tuple").Of(b.annotation(u.arguments[0], u.setting))
	case slices.ContainsFunc(u.arguments, isEllipsis):
		return b.invalid(u.Expr, u.setting)
	}
	if items, isTuple := u.arguments[0].Displayed("("); isTuple {
		if len(items) > 0 || len(u.arguments) > 1 {
			return b.invalid(u.Expr, u.setting)
		}
		return ir.TupleForm.Of()
	}
	var r row
	for _, argument := range u.arguments {
		inner := b.unpacked(argument, u.scope)
		if inner == nil {
			r.items = append(r.items, b.annotation(argument, u.setting))
		} else if !b.splice(&r, b.annotation(inner, u.setting)) {
			return b.unmodelled(u.Expr, u.setting, "the unpacking of what is no tuple")
		}
	}
	if len(r.repeated) > 1 {
		return b.invalid(u.Expr, u.setting)
	}
	return b.tupleOf(r)
}

// splice adds the items of an unpacked tuple to a row. It returns false if the type is no tuple.
func (b *Builder) splice(r *row, t ir.Type) bool {
	t = b.unaliased(t, func(*declaration) bool { return true })
	if t == nil || !b.Program.IsTuple(t[0]) {
		return false
	}
	if t[0] >= 0 {
		r.repeated = append(r.repeated, len(r.items)+b.class(t[0]).Repeated)
	}
	r.items = append(r.items, b.Program.Arguments(t)...)
	return true
}

func (b *Builder) tupleOf(r row) ir.Type {
	switch {
	case len(r.repeated) == 0:
		return ir.TupleForm.Of(r.items...)
	case len(r.items) == 1:
		return b.builtIn("tuple").Of(r.items...)
	}
	shape := b.once(fmt.Sprint("tuple ", len(r.items), r.repeated), func() ir.Class {
		return ir.NewVariadic("tuple", len(r.items), r.repeated[0])
	})
	return shape.Of(r.items...)
}

func (b *Builder) isUnpacked(e *syntax.Expr, scope *scopes.Scope) bool {
	return b.unpacked(e, scope) != nil
}

// unpacked returns the X of "*X" or "Unpack[X]", and nil for any other expression.
func (b *Builder) unpacked(e *syntax.Expr, scope *scopes.Scope) *syntax.Expr {
	if e = e.Unquoted(); e == nil {
		return nil
	}
	if len(e.Term.Prefixes) > 0 && e.Term.Prefixes[0] == "*" {
		return e.WithoutFirstPrefix()
	}
	names, items := e.Applied("[")
	if b.resolve(names, e.Line(), scope).Known != "typing.Unpack" {
		return nil
	}
	if arguments := plain(items); len(arguments) == 1 {
		return arguments[0]
	}
	// It is invalid, which is found when it is read.
	return e
}

// inheritTuple makes the instances of a class tuples of a type, and returns the base that this gives it.
func (b *Builder) inheritTuple(d *declaration, tuple ir.Type) ir.Type {
	if tuple[0] >= 0 && b.class(tuple[0]).Role == ir.OfTuples {
		return tuple
	}
	b.class(d.symbol).Body = tuple
	items := b.Program.Arguments(tuple)
	if len(items) == 0 {
		items = []ir.Type{{ir.Bottom}}
	}
	return b.builtIn("tuple").Of(b.union(items))
}

// membersOfNamedTuples lists those that Python gives each.
var membersOfNamedTuples = strings.Fields("_asdict _field_defaults _fields _make _replace __match_args__ __orig_bases__ __replace__")

// defineNamedTuple gives a named tuple its base. If it is declared by a call, it also gets its members here.
func (b *Builder) defineNamedTuple(d *declaration) {
	fields, doubt := b.fieldsOf(d)
	var items []ir.Type
	var members []ir.Member
	for _, field := range fields {
		if len(b.unqualified(field.annotation, field.scope, ofVariables).marks) > 0 {
			doubt = notModelled(field.annotation.Line(), "a qualifier in the named tuple %s", d.binding.Name)
		}
		t := b.annotation(field.annotation, d.setting().at(field.scope))
		items = append(items, t)
		members = append(members, ir.Member{Name: field.name, Access: ir.ReadOnly, Type: t})
	}
	if doubt != "" {
		b.replaceWithOpaque(d.symbol, doubt)
		return
	}
	base := b.inheritTuple(d, ir.TupleForm.Of(items...))
	b.class(d.symbol).Bases = append(b.class(d.symbol).Bases, base)
	if d.binding.Kind == scopes.Class {
		return
	}
	for _, name := range membersOfNamedTuples {
		unknown := b.opaque(name, notModelled(d.line(), "the %s that Python gives %s", name, d.binding.Name))
		members = append(members, ir.Member{Name: name, Access: ir.Field, Type: unknown})
	}
	b.class(d.symbol).Members = members
}
