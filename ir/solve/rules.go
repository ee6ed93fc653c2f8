package solve

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// The rules beyond those of chains.
const (
	Same      Rule = "Same"
	Extreme   Rule = "Extreme"
	Unfold    Rule = "Unfold"
	EachItem  Rule = "Each"
	SomeItem  Rule = "Some"
	Bound     Rule = "Bound"
	Parts     Rule = "Parts"
	Members   Rule = "Members"
	BothWays  Rule = "Both"
	NoRule    Rule = "Fails"
	Undecided Rule = "Open"
)

func (g *graph) isNominal(t *term) bool {
	return t.is(ir.ClassForm) && g.program.Classes[t.symbol].Kind.IsClass()
}

func (g *graph) unfolded(alias *term) *term {
	return g.of(g.program.Classes[alias.symbol].Body, alias.arguments)
}

func (g *graph) boundOf(variable *term) *term {
	return g.of(g.query.Variables[variable.symbol.Number()].Bound, nil)
}

// expand applies the one rule that fits. Those that lose nothing come before those that choose.
func (g *graph) expand(of *goal) {
	switch sub, super := of.sub, of.super; {
	case sub == super:
		of.rule = Same
	case of.both:
		g.expandEquivalence(of)
	case super.symbol == ir.Top || sub.symbol == ir.Bottom:
		of.rule = Extreme
	case g.program.Is(sub.symbol, ir.Alias):
		of.rule, of.mayRecur = Unfold, g.recursive[sub.symbol] != 0
		g.need(of, g.below(g.unfolded(sub), super))
	case g.program.Is(super.symbol, ir.Alias):
		of.rule = Unfold
		of.mayRecur = g.recursive[super.symbol] != 0
		g.need(of, g.below(sub, g.unfolded(super)))
	case sub.is(ir.UnionForm):
		of.rule = EachItem
		for _, item := range sub.arguments {
			g.need(of, g.below(item, super))
		}
	case super.is(ir.UnionForm), sub.is(ir.VariableForm):
		g.expandChoice(of)
	case g.holdsBottom(sub):
		// In some languages such a tuple is Bottom itself.
		plain := g.add(&goal{claim: of.claim})
		g.expandHeads(plain)
		of.rule, of.any = SomeItem, true
		g.need(of, plain, g.doubt("whether a tuple that holds Bottom is Bottom"))
	default:
		g.expandHeads(of)
	}
}

// expandEquivalence compares two classes in step. Both ways in turn could go on for ever where their heads differ.
func (g *graph) expandEquivalence(of *goal) {
	switch sub, super := of.sub, of.super; {
	case !g.isNominal(sub) || !g.isNominal(super):
		of.rule = BothWays
		g.need(of, g.below(sub, super), g.below(super, sub))
	case sub.symbol != super.symbol:
		of.fail("they are different classes")
	default:
		of.rule = Var
		for i := range sub.arguments {
			g.need(of, g.within(ir.BothWays, sub.arguments[i], super.arguments[i]))
		}
	}
}

func (g *graph) expandChoice(of *goal) {
	of.rule, of.any = Bound, true
	if of.super.is(ir.UnionForm) {
		of.rule = SomeItem
		for _, item := range g.candidates(of.sub, of.super) {
			g.need(of, g.below(of.sub, item))
		}
	}
	if of.sub.is(ir.VariableForm) {
		g.need(of, g.below(g.boundOf(of.sub), of.super))
	} else if g.mayDistribute(of.sub, of.super) {
		g.need(of, g.doubt("whether a tuple of unions is a union of tuples"))
	}
}

func (of *goal) fail(why string) {
	of.rule = NoRule
	of.any = true
	of.note = why
}

// expandHeads compares two different types, of which neither is a union or an alias.
func (g *graph) expandHeads(of *goal) {
	sub, super := of.sub, of.super
	if g.program.Is(super.symbol, ir.Protocol) {
		g.expandMembers(of)
		return
	}
	if sub.is(super.symbol.Form()) {
		switch super.symbol.Form() {
		case ir.ClassForm:
			g.expandClasses(of)
			return
		case ir.TupleForm, ir.FunctionForm:
			g.expandParts(of)
			return
		case ir.ParamForm, ir.TopForm, ir.BottomForm, ir.VariableForm, ir.UnionForm:
			// An earlier rule has taken any two of these.
		}
	}
	of.fail("no rule leads from the one to the other")
}

func (g *graph) expandClasses(of *goal) {
	if of.sub.symbol == of.super.symbol {
		of.rule = Var
		g.needArguments(of)
		return
	}
	ancestor := g.viewedAs(of.sub, of.super.symbol)
	if ancestor == nil {
		heir := &g.program.Classes[of.sub.symbol]
		base := &g.program.Classes[of.super.symbol]
		of.fail(fmt.Sprintf("%s does not inherit from %s", heir.Name, base.Name))
		return
	}
	of.rule = Super
	g.need(of, g.below(ancestor, of.super))
}

func (g *graph) expandParts(of *goal) {
	if of.sub.symbol != of.super.symbol {
		of.fail("their lengths differ")
		return
	}
	of.rule = Parts
	g.needArguments(of)
}

// needArguments compares those of two types with the same symbol, each in the direction of its use.
func (g *graph) needArguments(of *goal) {
	for i, argument := range of.sub.arguments {
		g.need(of, g.within(g.usage.Of(of.sub.symbol, i), argument, of.super.arguments[i]))
	}
}

// viewedAs returns a class or protocol as the given one, or nil if that is no ancestor.
func (g *graph) viewedAs(t *term, class ir.Symbol) *term {
	if t.symbol == class {
		return t
	}
	ancestors := g.ancestors[t.symbol]
	if at := slices.IndexFunc(ancestors, func(ancestor ir.Type) bool { return ancestor[0] == class }); at >= 0 {
		return g.of(ancestors[at], t.arguments)
	}
	return nil
}
