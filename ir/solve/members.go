package solve

import "github.com/subtyping-machines/subc/ir"

// A member is one that a type has, of its own or by inheritance.
type member struct {
	ir.Member
	owner *term
}

// lineage lists a class or protocol and its ancestors. Other types have none.
func (g *graph) lineage(t *term) []*term {
	if t.symbol < 0 {
		return nil
	}
	lineage := []*term{t}
	for _, ancestor := range g.ancestors[t.symbol] {
		lineage = append(lineage, g.of(ancestor, t.arguments))
	}
	return lineage
}

func (g *graph) membersOf(t *term) (members []member) {
	for _, owner := range g.lineage(t) {
		for _, declared := range g.program.Classes[owner.symbol].Members {
			members = append(members, member{declared, owner})
		}
	}
	g.size += int64(len(members))
	return members
}

func (g *graph) typeOf(m member) *term { return g.of(m.Type, m.owner.arguments) }

func (g *graph) expandMembers(of *goal) {
	wanted, offered := g.membersOf(of.super), map[string]member{}
	for _, m := range g.membersOf(of.sub) {
		offered[m.Name] = m
	}
	for _, want := range wanted {
		if has, found := offered[want.Name]; !found {
			of.fail("it has no member " + want.Name)
			return
		} else if want.Access == ir.Field && has.Access == ir.ReadOnly {
			of.fail("its member " + want.Name + " cannot be written")
			return
		}
	}
	of.rule, of.mayRecur = Members, true
	for _, want := range wanted {
		has := offered[want.Name]
		g.need(of, g.within(want.Access.Use(), g.typeOf(has), g.typeOf(want)))
		of.premises[len(of.premises)-1].member = want.Name
		if want.Access == ir.Field && has.Access == ir.Method {
			g.need(of, g.doubt("whether a method can be written like a field"))
		}
		if want.Access == ir.Method && has.Access != ir.Method {
			g.need(of, g.undecided("Python's specification does not say whether a field or a property can stand for the method "+want.Name))
		}
	}
	if of.sub.symbol < 0 {
		g.need(of, g.doubt("whether a protocol without members is above what is no class"))
	} else {
		g.doubtUnusedParameters(of)
	}
}

// doubtUnusedParameters applies where the subtype names the protocol itself, so that a checker may compare arguments and not members.
func (g *graph) doubtUnusedParameters(of *goal) {
	named := g.viewedAs(of.sub, of.super.symbol)
	for i, use := range g.usage[of.super.symbol] {
		if use == ir.Unused && named != nil {
			either := g.add(&goal{claim: claim{named.arguments[i], of.super.arguments[i], true}, rule: SomeItem, any: true})
			g.need(either, g.goalOf(either.claim), g.doubt("whether a protocol's unused parameter counts"))
			g.need(of, either)
		}
	}
}
