package table

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/python/internal/scopes"
)

// completeMembers does what turns on the members of other classes.
func (b *Builder) completeMembers(hierarchy *ir.Hierarchy) {
	orders := map[ir.Symbol]ir.Type{}
	for _, symbol := range hierarchy.Order {
		d := b.bySymbol[symbol]
		if d == nil || d.binding.Kind != scopes.Class {
			continue
		}
		b.addUnannotated(d, hierarchy)
		b.doubtDescriptors(d, hierarchy)
		if len(b.class(symbol).Bases) > 1 {
			b.followResolutionOrder(d, hierarchy, orders)
		}
	}
}

// declares reports whether a class has a member of its own.
func (b *Builder) declares(class ir.Symbol, name string) bool {
	return slices.ContainsFunc(b.class(class).Members, func(member ir.Member) bool { return member.Name == name })
}

// isDescriptor reports whether reading a field of a class gives something else than an instance of it.
func (b *Builder) isDescriptor(class ir.Symbol, hierarchy *ir.Hierarchy) bool {
	hasGet := func(t ir.Type) bool { return b.bySymbol[t[0]] != nil && b.bySymbol[t[0]].hasGet }
	return hasGet(ir.Type{class}) || slices.ContainsFunc(hierarchy.Ancestors[class], hasGet)
}

// addUnannotated adds the attributes that a method sets, and that no class declares.
func (b *Builder) addUnannotated(d *declaration, hierarchy *ir.Hierarchy) {
	// isConstant says of an attribute that it is only ever set to constants, and so holds no parameter.
	isConstant := map[string]bool{}
	for _, set := range d.unannotated {
		sofar, met := isConstant[set.name]
		isConstant[set.name] = (sofar || !met) && assignsConstant(set.statement)
	}
	isInherited := func(name string) bool {
		return slices.ContainsFunc(hierarchy.Ancestors[d.symbol], func(ancestor ir.Type) bool { return b.declares(ancestor[0], name) })
	}
	added := map[string]bool{}
	for _, set := range d.unannotated {
		if added[set.name] || isInherited(set.name) {
			continue
		}
		added[set.name] = true
		var dependsOn []ir.Type
		if !isConstant[set.name] {
			dependsOn = d.setting().allParameters()
		}
		unknown := b.opaque(set.name, noAnnotation(set.statement.Line, set.name), dependsOn...)
		class := b.class(d.symbol)
		class.Members = append(class.Members, ir.Member{Name: set.name, Access: ir.Field, Type: unknown})
	}
}

// doubtDescriptors makes opaque each field whose class is a descriptor.
func (b *Builder) doubtDescriptors(d *declaration, hierarchy *ir.Hierarchy) {
	for i, member := range b.class(d.symbol).Members {
		if member.Access.IsMethod() || member.Access == ir.WriteOnly || member.Access == ir.ReadOnly && !d.isFrozen {
			continue
		}
		t := b.unaliased(member.Type, func(*declaration) bool { return true })
		if t != nil && b.bySymbol[t[0]] != nil && b.isDescriptor(t[0], hierarchy) {
			doubt := notModelled(d.line(), "the descriptor %s of %s", member.Name, d.binding.Name)
			unknown := b.opaque(member.Name, doubt, d.setting().allParameters()...)
			b.class(d.symbol).Members[i].Type = unknown
		}
	}
}

// followResolutionOrder gives a class a copy of each member that Python takes from another ancestor than the table would.
// The table takes it from the first base that has it, and Python from the first class in the linearization.
func (b *Builder) followResolutionOrder(d *declaration, hierarchy *ir.Hierarchy, orders map[ir.Symbol]ir.Type) {
	ancestors := hierarchy.Ancestors[d.symbol]
	firstOwners := map[string]ir.Symbol{}
	isContested := false
	for _, owner := range append([]ir.Type{{d.symbol}}, ancestors...) {
		for _, member := range b.class(owner[0]).Members {
			first, met := firstOwners[member.Name]
			if !met {
				firstOwners[member.Name] = owner[0]
			}
			isContested = isContested || met && first != d.symbol && first != owner[0]
		}
	}
	if !isContested {
		return
	}
	order := b.resolutionOrder(d.symbol, orders)
	if order == nil {
		b.replaceWithOpaque(d.symbol, scopes.AtLine(d.line(), "%s has no method resolution order", d.binding.Name))
		return
	}
	winners := map[string]ir.Symbol{}
	for _, owner := range order {
		for _, member := range b.class(owner).Members {
			if _, met := winners[member.Name]; !met {
				winners[member.Name] = owner
			}
			if winners[member.Name] == owner && firstOwners[member.Name] != owner {
				inherited := ancestors[slices.IndexFunc(ancestors, func(t ir.Type) bool { return t[0] == owner })]
				member.Type = member.Type.Substitute(b.Program.Arguments(inherited))
				b.class(d.symbol).Members = append(b.class(d.symbol).Members, member)
			}
		}
	}
}

// resolutionOrder lists a class and its ancestors as Python orders them, or is nil if there is no such order.
func (b *Builder) resolutionOrder(class ir.Symbol, known map[ir.Symbol]ir.Type) ir.Type {
	if order, found := known[class]; found {
		return order
	}
	known[class] = nil
	var bases ir.Type
	var orders []ir.Type
	for _, base := range b.class(class).Bases {
		inherited := b.resolutionOrder(base[0], known)
		if inherited == nil {
			return nil
		}
		bases = append(bases, base[0])
		orders = append(orders, inherited)
	}
	if merged, exists := ir.Linearize(append(orders, bases)); exists {
		known[class] = append(ir.Type{class}, merged...)
	}
	return known[class]
}
