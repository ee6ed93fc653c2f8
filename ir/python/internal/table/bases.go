package table

import (
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
	"github.com/subtyping-machines/subc/ir/python/internal/syntax"
)

// defineHead reads the body of an alias, the keys of a TypedDict, or the bases of a class and the members of an enum.
func (b *Builder) defineHead(d *declaration) {
	if d.hasHead {
		return
	}
	d.hasHead = true
	b.within(d, func() {
		if d.body != nil {
			body := b.annotation(d.body, d.setting())
			b.class(d.symbol).Body = body
			return
		}
		if d.isRecord {
			b.defineRecord(d)
			return
		}
		if d.isNamedTuple {
			b.defineNamedTuple(d)
		}
		for _, written := range d.bases {
			base := b.base(d, written)
			if base[0] != ir.Top {
				b.class(d.symbol).Bases = append(b.class(d.symbol).Bases, base)
			}
		}
		if d.isEnum && builtInName(d.binding) == "" && d.binding.Kind == scopes.Class {
			b.defineEnum(d)
		}
	})
}

// headOf returns the declaration at the head of a type, with its head defined if that can be done now. It is nil if there is none.
func (b *Builder) headOf(t ir.Type) *declaration {
	d := b.bySymbol[t[0]]
	if d != nil {
		b.nested(func() { b.defineHead(d) })
	}
	return d
}

// unaliased puts its body in the place of an alias at the head of a type, as long as a test allows. It returns nil if that has no end.
func (b *Builder) unaliased(t ir.Type, allowed func(*declaration) bool) ir.Type {
	const mostSteps, longest = 100, 10_000
	for range mostSteps {
		d := b.headOf(t)
		if d == nil || d.body == nil || !allowed(d) {
			return t
		}
		body := b.class(d.symbol).Body
		if body == nil || len(body)*len(t) > longest*longest/100 {
			return nil
		}
		t = body.Substitute(b.Program.Arguments(t))
		if len(t) > longest {
			return nil
		}
	}
	return nil
}

// base returns a class, a protocol, an opaque type or Top.
func (b *Builder) base(d *declaration, written *syntax.Expr) ir.Type {
	in := d.setting()
	isNewType := d.binding.Kind != scopes.Class
	base := b.unaliased(b.annotation(written, in), func(alias *declaration) bool { return isNewType || !alias.isStatementAlias })
	if base != nil && base[0] >= 0 && b.class(base[0]).Role == ir.Promotion {
		base = ir.Type{b.class(base[0]).Body[1]}
	}
	if base != nil && (base[0] == ir.Top || b.Program.Is(base[0], ir.Opaque)) {
		return base
	}
	isWellWritten := base != nil && (isNewType || len(written.Term.Strings) == 0) && !d.isNamedTuple
	if isWellWritten && b.Program.IsTuple(base[0]) && !d.isProtocol {
		return b.inheritTuple(d, base)
	}
	if !isWellWritten || !b.canInherit(d, b.headOf(base)) {
		return b.inDoubt(written, in, notModelled(written.Line(), "%s as a base of %s", written, d.binding.Name))
	}
	inherited := b.headOf(base)
	d.isEnum = d.isEnum || inherited.isEnum
	d.isFlag = d.isFlag || inherited.isFlag
	return base
}

func (b *Builder) canInherit(heir, base *declaration) bool {
	switch {
	case base == nil, !base.hasHead, base.body != nil, base.isRecord:
		return false
	case builtInName(heir.binding) != "":
		return true
	case heir.binding.Kind != scopes.Class:
		// A NewType of a class that is the union of its members is not clearly one itself.
		return !base.isProtocol && b.class(base.symbol).Kind == ir.Nominal
	case base.binding.Kind != scopes.Class && !base.isNamedTuple, len(base.literals) > 0:
		// Neither a NewType nor an enum with members can have heirs.
		return false
	default:
		isOpen := b.class(base.symbol).Kind != ir.Literal && builtInName(base.binding) != "bool"
		return isOpen && (base.isProtocol || !heir.isProtocol)
	}
}
