package generate

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// twinGroups adds a few protocols or aliases that may name each other, and then a twin of each.
func (f *treeGenerator) twinGroups() {
	var kinds []ir.Kind
	if f.has(ir.Protocols) {
		kinds = append(kinds, ir.Protocol, ir.Protocol)
	}
	if f.has(ir.Aliases) {
		kinds = append(kinds, ir.Alias)
	}
	if len(kinds) == 0 {
		return
	}
	variances, kind := f.variances(0), pick(f.random, kinds)
	group := make([]ir.Symbol, 1+f.random.IntN(5)/3)
	for i := range group {
		group[i] = f.declare(kind, variances...)
		if f.oneIn(4) {
			kind = pick(f.random, kinds)
		}
	}
	recurs := f.oneIn(2) || len(group) > 1
	for _, symbol := range group {
		f.define(symbol, group, recurs)
	}
	if f.Validate() == nil {
		f.addTwins(group, variances)
	}
}

func (f *treeGenerator) define(symbol ir.Symbol, group []ir.Symbol, recurs bool) {
	f.parameters = f.Classes[symbol].Arity()
	f.recurring = group
	// draw asks for a type that leads back to the group once, or for one that does not.
	// Several checkers take time exponential in a recursion that branches.
	draw := func(leadsBack bool, one func() ir.Type) (t ir.Type) {
		for range 20 {
			t = one()
			if count := mentions(t, group); leadsBack && count == 1 || !leadsBack && count == 0 {
				break
			}
		}
		return t
	}
	if f.Is(symbol, ir.Alias) {
		body := draw(recurs, func() ir.Type { return f.tree(1 + f.random.IntN(3)/2) })
		if f.has(ir.Unions) && !f.oneIn(4) {
			items := []ir.Type{body, draw(false, f.leaf)}
			f.random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
			body = f.union(items...)
		}
		f.Classes[symbol].Body = body
		return
	}
	count := f.length(1, 2, 3)
	for back := f.random.IntN(count); count > 0 && f.has(ir.Members); count-- {
		var member ir.Member
		draw(recurs && count-1 == back, func() ir.Type { member = f.member(); return member.Type })
		f.Classes[symbol].Members = append(f.Classes[symbol].Members, member)
	}
}

// addTwins copies a group. The copy of a protocol may be a class, and may inherit some of its members.
func (f *treeGenerator) addTwins(group []ir.Symbol, variances []ir.Variance) {
	twinOf, asClasses := map[ir.Symbol]ir.Symbol{}, f.oneIn(2)
	for _, symbol := range group {
		kind := f.Classes[symbol].Kind
		if kind == ir.Protocol && asClasses {
			kind = ir.Nominal
		}
		twinOf[symbol] = f.declare(kind, variances...)
	}
	// Crossed twins name each other, so that a goal comes back with its sides swapped.
	crossed := f.oneIn(5)
	changed := pick(f.random, group)
	for _, symbol := range group {
		plain := f.Classes[symbol]
		copied := f.Classes[symbol].Mapped(func(t ir.Type) ir.Type { return renamed(t, twinOf) })
		if crossed {
			unrenamed := plain.Mapped(slices.Clone)
			plain = copied
			copied = unrenamed
		}
		twin := &f.Classes[twinOf[symbol]]
		f.Classes[symbol] = plain
		twin.Members = copied.Members
		twin.Body = copied.Body
	}
	f.recurring = nil
	if !f.oneIn(3) {
		f.differ(&f.Classes[twinOf[changed]])
	}
	for _, symbol := range group {
		f.twins = append(slices.Clip(f.twins), [2]ir.Symbol{twinOf[symbol], symbol})
		f.widenVariances(twinOf[symbol])
		if f.oneIn(4) {
			f.moveToBase(pick(f.random, []ir.Symbol{symbol, twinOf[symbol]}))
		}
	}
}

func renamed(t ir.Type, names map[ir.Symbol]ir.Symbol) ir.Type {
	t = slices.Clone(t)
	for at := range t {
		if name, found := names[t[at]]; found {
			t[at] = name
		}
	}
	return t
}

// differ changes one thing in a twin: a leaf, or a member's access, signature or presence.
func (f *treeGenerator) differ(twin *ir.Class) {
	if twin.Kind == ir.Alias {
		twin.Body = f.otherLeaf(twin.Body)
		return
	}
	if len(twin.Members) == 0 {
		return
	}
	at := f.random.IntN(len(twin.Members))
	switch member, change := &twin.Members[at], f.random.IntN(10); {
	case change == 0 && len(twin.Members) > 1:
		twin.Members = slices.Delete(twin.Members, at, at+1)
	case change == 1:
		twin.Members = append(twin.Members, f.member())
	case change < 5 && member.Access != ir.Method:
		member.Access = ir.Field + ir.ReadOnly - member.Access
		if f.oneIn(2) {
			member.Type = f.otherLeaf(member.Type)
		}
	case change == 2:
		member.Type = f.resized(member.Type)
	default:
		member.Type = f.otherLeaf(member.Type)
	}
}

// otherLeaf changes a leaf, most often to a near relative.
func (f *treeGenerator) otherLeaf(t ir.Type) ir.Type {
	var places []int
	for at, symbol := range t {
		if f.Arity(symbol) == 0 && at > 0 || len(t) == 1 {
			places = append(places, at)
			if symbol >= 0 && f.Classes[symbol].Kind == ir.Nominal && len(f.Classes[symbol].Members) == 0 {
				places = append(places, at, at, at)
			}
		}
	}
	at := pick(f.random, places)
	other := f.leaf()
	if f.oneIn(2) && t[at] >= 0 {
		other = ir.Type{ir.Symbol(f.random.IntN(3))}
	}
	return slices.Concat(t[:at], other, t[at+1:])
}

// moveToBase lets a class or protocol inherit its first member.
func (f *treeGenerator) moveToBase(symbol ir.Symbol) {
	class := f.Classes[symbol]
	if len(class.Members) == 0 {
		return
	}
	base := f.declare(class.Kind)
	f.Classes[base].SetParameters(class.Parameters...)
	if !slices.ContainsFunc(class.Members[0].Type, func(s ir.Symbol) bool { return s.Form() == ir.ParamForm }) {
		f.Classes[base].SetParameters()
	}
	f.Classes[base].Members = class.Members[:1:1]
	f.Classes[symbol].Members = class.Members[1:]
	f.Classes[symbol].Bases = []ir.Type{f.Self(base)}
}

func mentions(t ir.Type, group []ir.Symbol) (count int) {
	for _, symbol := range t {
		if slices.Contains(group, symbol) {
			count++
		}
	}
	return count
}
