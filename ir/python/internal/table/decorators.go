package table

import (
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
)

// A decoration is what the decorators of a function make of it.
type decoration struct {
	// role is "", or one of "staticmethod", "classmethod", "property", "setter" and "deleter".
	role       string
	isOverload bool
	doubt      string
}

func (b *Builder) decorationOf(binding *scopes.Binding) (d decoration) {
	for _, decorator := range binding.Statement.Decorators {
		name, _ := b.decoratorName(decorator, binding.Scope)
		if names := decorator.Dotted(); len(names) == 2 && names[0] == binding.Name && (names[1] == "setter" || names[1] == "deleter") {
			name = "builtins." + names[1]
		}
		switch name {
		case "abc.abstractmethod", "typing.override", "typing.final", "typing.deprecated", "warnings.deprecated":
		case "typing.overload":
			d.isOverload = true
		case "builtins.staticmethod", "builtins.classmethod", "builtins.property", "builtins.setter", "builtins.deleter":
			if d.role == "" {
				d.role = strings.TrimPrefix(name, "builtins.")
				continue
			}
			fallthrough
		default:
			doubt := scopes.AtLine(decorator.Line(), "the decorator %s may change the function %s", decorator, binding.Name)
			return decoration{doubt: doubt}
		}
	}
	return d
}

// signaturesAmong returns those of the bindings of a name that make its type, and the role that they share.
// That is a lone function, or two or more overloads without the implementation after them. For all else it returns nil.
func (b *Builder) signaturesAmong(bindings []*scopes.Binding) (signatures []*scopes.Binding, role string) {
	for i, binding := range bindings {
		if binding.Kind != scopes.Function || binding.Conditional {
			return nil, ""
		}
		d := b.decorationOf(binding)
		if d.doubt != "" || i > 0 && d.role != role || !d.isOverload && i < len(bindings)-1 {
			return nil, ""
		}
		role = d.role
		if d.isOverload {
			signatures = append(signatures, binding)
		}
	}
	switch {
	case len(signatures) > 1:
		return signatures, role
	case len(signatures) == 0:
		return bindings, role
	default:
		return nil, ""
	}
}

// overloaded returns the type of a function with one signature or several.
func (b *Builder) overloaded(signatures []*scopes.Binding, in setting, bound boundTo) ir.Type {
	var types []ir.Type
	for _, binding := range signatures {
		types = append(types, b.signature(binding, in, bound))
	}
	if len(types) == 1 {
		return types[0]
	}
	// An error in the implementation may be about the overloads.
	bindings := signatures[0].Scope.Bindings(signatures[0].Name)
	last := bindings[len(bindings)-1].Statement
	b.read(signatures[0].Scope, last.Start, last.LastLine)
	for _, t := range types {
		if b.Program.Is(t[0], ir.Opaque) {
			return b.opaque(signatures[0].Name, b.class(t[0]).Doubt, in.allParameters()...)
		}
	}
	return ir.OverloadForm.Of(types...)
}
