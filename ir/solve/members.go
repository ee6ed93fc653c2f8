package solve

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A member is one that a type has, of its own or by inheritance.
type member struct {
	ir.Member
	owner *term
	// written is the type that its setter takes, or nil if it has none.
	written ir.Type
}

// lineage lists a class or protocol and its ancestors.
func (g *graph) lineage(t *term) []*term {
	lineage := []*term{t}
	for _, ancestor := range g.ancestors[t.symbol] {
		lineage = append(lineage, g.of(ancestor, t.arguments))
	}
	return lineage
}

// A memberSet has one member of each name, which is that of the first owner that has any.
type memberSet struct {
	list   []*member
	byName map[string]*member
}

func (g *graph) membersOf(owners []*term) memberSet {
	most := 0
	for _, owner := range owners {
		most += len(g.program.Classes[owner.symbol].Members)
	}
	g.size += int64(most)
	set := memberSet{byName: make(map[string]*member, most), list: make([]*member, 0, most)}
	// One allocation holds them all.
	store := make([]member, 0, most)
	for _, owner := range owners {
		for _, declared := range g.program.Classes[owner.symbol].Members {
			switch first := set.byName[declared.Name]; {
			case first == nil:
				store = append(store, member{Member: declared, owner: owner})
				added := &store[len(store)-1]
				set.byName[declared.Name] = added
				set.list = append(set.list, added)
			case first.owner == owner && declared.Access == ir.WriteOnly:
				first.written = declared.Type
			}
		}
	}
	return set
}

// offeredBy returns all the members that the values of a type have.
func (g *graph) offeredBy(t *term) memberSet {
	var owners []*term
	if instance := g.asInstance(t); instance != nil {
		owners = g.lineage(instance)
	}
	if root, found := g.roles[ir.OfEverything]; found {
		owners = append(owners, g.apply(root, nil))
	}
	offered := g.membersOf(owners)
	if _, found := g.roles[ir.OfFunctions]; found && g.isFunction(t) {
		offered.byName[ir.CallMember] = &member{Member: ir.Member{Name: ir.CallMember, Type: ir.Type{ir.Self}}, owner: t}
	}
	return offered
}

// typeIn returns one of a member's types, as it is for an object of the type self.
func (g *graph) typeIn(m *member, t ir.Type, self *term) *term {
	return g.ofMember(t, m.owner.arguments, self)
}

// doubtOf returns that of a member whose type is opaque, or "". Not even its access is known then.
func (g *graph) doubtOf(m *member) string {
	if m == nil || !g.program.Is(m.Type[0], ir.Opaque) {
		return ""
	}
	return g.program.Classes[m.Type[0]].Doubt
}

func (g *graph) isWrittenProtocol(t *term) bool {
	return g.program.Is(t.symbol, ir.Protocol) && g.program.Classes[t.symbol].AsWritten
}

// expandProtocol compares members. In a user's program, it is also enough to inherit from the protocol.
func (g *graph) expandProtocol(of *goal) {
	if g.program.Is(of.sub.symbol, ir.Record) {
		g.expandRecordAsObject(of)
		return
	}
	instance := g.asInstance(of.sub)
	if !g.isWrittenProtocol(of.super) || instance == nil || g.viewedAs(instance, of.super.symbol) == nil {
		g.expandMembers(of)
		return
	}
	byMembers := g.by(g.expandMembers, of)
	if uncertain := g.program.Classes[of.super.symbol].Uncertain; len(uncertain) > 0 {
		byMembers = g.all(of.claim, byMembers, g.undecided(uncertain[0].Reason))
	}
	if instance.symbol == of.super.symbol {
		g.choose(of, g.by(g.expandClass, of), byMembers)
		return
	}
	// The goal about the ancestor must not try the members again, as they are the heir's that count.
	ancestor := g.add(&goal{claim: claim{sub: g.viewedAs(instance, of.super.symbol), super: of.super}})
	g.expandClass(ancestor)
	inherited := g.add(&goal{claim: of.claim, rule: Super})
	g.need(inherited, g.orOfItsLetters(of, ancestor))
	g.choose(of, inherited, byMembers)
}

func (g *graph) expandMembers(of *goal) {
	if doubt := g.doubtOfMembers(of.sub); doubt != "" {
		of.leaveOpen(doubt)
		return
	}
	wanted := g.membersOf(g.lineage(of.super)).list
	offered := g.offeredBy(of.sub)
	for _, want := range wanted {
		if why := g.lack(want, offered); why != "" {
			of.fail(why)
			return
		}
	}
	of.rule = Members
	of.mayRecur = true
	for _, want := range wanted {
		first := len(of.premises)
		g.needMember(of, want, offered)
		for i := first; i < len(of.premises) && !of.premises[i].doubt; i++ {
			of.premises[i].member = want.Name
		}
	}
	switch {
	case g.unknownAncestor(of.super) != "":
		g.need(of, g.undecided(g.unknownAncestor(of.super)))
	case g.isWrittenProtocol(of.super):
	case of.sub.symbol < 0 && len(wanted) == 0:
		g.need(of, g.doubt("whether a protocol without members is above what is no class"))
	default:
		g.doubtUnusedParameters(of)
	}
}

// doubtOfMembers says why the members of a type are not known, or is "".
func (g *graph) doubtOfMembers(t *term) string {
	if t.is(ir.MetatypeForm) {
		return "subc does not model the members and the constructor of a class object"
	}
	return g.unknownAncestor(t)
}

// lack says why no member will do for a wanted one, whatever its type, or is "".
func (g *graph) lack(want *member, offered memberSet) string {
	has := offered.byName[want.Name]
	switch {
	case has == nil && offered.byName[ir.OtherMembers] == nil:
		return "it has no member " + want.Name
	case has == nil, g.doubtOf(has) != "", g.doubtOf(want) != "", has.Access.IsMethod():
		return ""
	case want.Access == ir.SharedField && has.Access != ir.SharedField && has.Access != ir.Field:
		return "its member " + want.Name + " cannot be written through the class"
	case want.writtenType() != nil && has.writtenType() == nil:
		return "its member " + want.Name + " cannot be written"
	default:
		return ""
	}
}

// writtenType is the type that may be written to the member of an instance, or nil.
func (m *member) writtenType() ir.Type {
	switch m.Access {
	case ir.Field, ir.InstanceField:
		return m.Type
	case ir.ReadOnly, ir.WriteOnly, ir.Method, ir.SharedMethod, ir.SharedField, ir.Constant:
	}
	return m.written
}

// needMember lists what it takes for the subtype to have a wanted member.
func (g *graph) needMember(of *goal, want *member, offered memberSet) {
	has := offered.byName[want.Name]
	if has == nil {
		has = offered.byName[ir.OtherMembers]
	}
	for _, m := range []*member{has, want} {
		if doubt := g.doubtOf(m); doubt != "" {
			g.need(of, g.undecided(doubt))
			return
		}
	}
	compared := g.compareMembers(has, want, of.sub, of.sub)
	if g.takesSelf(want) {
		loosely := g.compareMembers(has, want, of.sub, g.apply(ir.Dynamic, nil))
		doubt := g.undecided("Python's specification does not settle what may stand for Self in what " + want.Name + " takes")
		shown := compared[0].claim
		compared = []*goal{g.either(shown, g.all(shown, compared...), g.all(shown, append(loosely, doubt)...))}
	}
	g.need(of, compared...)
	if doubt := g.accessDoubt(has, want); doubt != nil {
		g.need(of, doubt)
	}
	if g.hasRole(has.owner, ir.OfEverything) && g.program.Is(of.sub.symbol, ir.Protocol) {
		g.need(of, g.undecided("checkers differ on whether a protocol has the "+want.Name+" of object, which a class may take away"))
	}
}

// compareMembers lists the goals for what is read, and for what is written. Each side has its own type for Self.
func (g *graph) compareMembers(has, want *member, ownSelf, wantedSelf *term) []*goal {
	read := g.typeIn(has, has.Type, ownSelf)
	wantedRead := g.typeIn(want, want.Type, wantedSelf)
	switch {
	case has.Access.IsMethod() && g.program.Classes[want.owner.symbol].AsWritten:
		return []*goal{g.below(read, wantedRead)}
	case want.written == nil && has.written == nil, want.writtenType() == nil:
		return []*goal{g.within(want.Access.Use(), read, wantedRead)}
	default:
		written := g.typeIn(has, has.writtenType(), ownSelf)
		wantedWritten := g.typeIn(want, want.writtenType(), wantedSelf)
		return []*goal{g.below(read, wantedRead), g.below(wantedWritten, written)}
	}
}

// takesSelf reports whether Self stands in a member where values go in.
func (g *graph) takesSelf(m *member) (takes bool) {
	if slices.Contains(m.Type, ir.Self) {
		g.program.Spread(m.Type, m.Access.Use(), g.usage.Of, func(symbol ir.Symbol, use ir.Use) {
			takes = takes || symbol == ir.Self && use&ir.Backwards != 0
		})
	}
	return takes || slices.Contains(m.written, ir.Self)
}

// accessDoubt returns nil if one access will surely do for another, once the types fit.
func (g *graph) accessDoubt(has, want *member) *goal {
	const unsaid = "Python's specification does not say whether "
	switch {
	case has.Access.IsMethod() && (want.writtenType() != nil || want.Access == ir.SharedField):
		return g.doubt("whether a method can be written like a field")
	case want.Access.IsMethod() && !has.Access.IsMethod():
		return g.undecided(unsaid + "a field or a property can stand for the method " + want.Name)
	case want.Access == ir.SharedMethod && has.Access == ir.Method:
		return g.undecided(unsaid + "an ordinary method can stand for the static or class method " + want.Name)
	case want.Access == ir.SharedField && has.Access == ir.Field:
		return g.undecided(unsaid + "a plain variable can stand for the ClassVar " + want.Name)
	case want.Access == ir.Constant:
		return g.undecided(unsaid + "anything can stand for the Final member " + want.Name + " of a protocol")
	default:
		return nil
	}
}

// doubtUnusedParameters applies where the subtype names the protocol itself, so that a checker may compare arguments and not members.
func (g *graph) doubtUnusedParameters(of *goal) {
	if of.sub.symbol < 0 {
		return
	}
	named := g.viewedAs(of.sub, of.super.symbol)
	for i, use := range g.usage[of.super.symbol] {
		if use == ir.Unused && named != nil {
			either := g.add(&goal{claim: claim{named.arguments[i], of.super.arguments[i], true}, rule: SomeItem, any: true})
			g.need(either, g.goalOf(either.claim), g.doubt("whether a protocol's unused parameter counts"))
			g.need(of, either)
		}
	}
}
