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
	// The text form needs none of the rest.
	Unchecked Rule = "Any"
	Either    Rule = "Either"
	Calls     Rule = "Calls"
	Keys      Rule = "Keys"
	// Overloads tries each signature of the source, and Instance each choice for its type variables.
	Overloads Rule = "Overload"
	Instance  Rule = "Instance"
)

func (g *graph) isNominal(t *term) bool {
	return t.is(ir.ClassForm) && g.program.Classes[t.symbol].Kind.IsClass()
}

// isOnlyItself reports whether a type is a class that no other can be equivalent to.
func (g *graph) isOnlyItself(t *term) bool {
	return g.isNominal(t) && len(g.casesOf(t)) == 0 && g.unknownAncestor(t) == ""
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
	case super.symbol == ir.Dynamic || sub.symbol == ir.Dynamic:
		of.rule = Unchecked
	case g.hasRole(sub, ir.Promotion):
		g.expandPromotion(of)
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
	case g.program.Is(sub.symbol, ir.Opaque):
		of.leaveOpen(g.program.Classes[sub.symbol].Doubt)
	case g.program.Is(super.symbol, ir.Opaque):
		of.leaveOpen(g.program.Classes[super.symbol].Doubt)
	case g.splits(sub):
		g.expandSplit(of)
	case super.is(ir.UnionForm), sub.is(ir.VariableForm):
		g.expandChoice(of)
	case g.holdsBottom(sub):
		// In some languages such a tuple is Bottom itself.
		plain := g.by(g.expandHeads, of)
		of.rule, of.any = SomeItem, true
		g.need(of, plain, g.doubt("whether a tuple that holds Bottom is Bottom"))
	default:
		g.expandHeads(of)
	}
}

// expandEquivalence compares two classes in step. Both ways in turn could go on for ever where their heads differ.
func (g *graph) expandEquivalence(of *goal) {
	switch sub, super := of.sub, of.super; {
	case !g.isOnlyItself(sub) || !g.isOnlyItself(super):
		of.rule = BothWays
		g.need(of, g.below(sub, super), g.below(super, sub))
		if sub.symbol == ir.Top && g.isWrittenProtocol(super) || super.symbol == ir.Top && g.isWrittenProtocol(sub) {
			g.need(of, g.undecided("Python's specification does not say whether a protocol can be the same as object"))
		}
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
	switch sub := of.sub; {
	case sub.is(ir.VariableForm):
		g.need(of, g.below(g.boundOf(sub), of.super))
	case sub.is(ir.MetatypeForm) && sub.arguments[0].is(ir.VariableForm):
		g.need(of, g.below(g.metatypeOf(g.boundOf(sub.arguments[0])), of.super))
	case len(g.casesOf(sub)) > 0:
		g.need(of, g.by(g.expandCases, of))
	case g.mayDistribute(sub, of.super):
		g.need(of, g.doubt("whether a tuple of unions is a union of tuples"))
	case g.maySplitByLength(sub, of.super):
		g.need(of, g.undecided("Python's specification does not say whether a tuple of any length is the union of its lengths"))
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
	switch super.symbol.Form() {
	case ir.ClassForm:
		g.expandDeclared(of)
	case ir.FunctionForm, ir.OverloadForm, ir.GenericForm, ir.GuardedForm:
		g.expandCallable(of)
	case ir.TupleForm:
		g.expandTuple(of)
	case ir.MetatypeForm:
		if sub.is(ir.MetatypeForm) {
			g.expandMetatypes(of)
		} else {
			g.failUnlessUnknown(of, noRuleLeads)
		}
	case ir.BottomForm:
		if len(g.casesOf(sub)) > 0 {
			g.expandCases(of)
		} else {
			of.fail(noRuleLeads)
		}
	case ir.VariableForm:
		g.failUnlessUnknown(of, noRuleLeads)
	case ir.ParamForm, ir.SelfForm, ir.TopForm, ir.DynamicForm, ir.UnionForm:
		// A term is neither of the first two, and an earlier rule has taken the others.
		of.fail(noRuleLeads)
	}
}

const noRuleLeads = "no rule leads from the one to the other"

// expandDeclared is expandHeads for a supertype that is an entry of the table.
func (g *graph) expandDeclared(of *goal) {
	switch g.program.Classes[of.super.symbol].Kind {
	case ir.Protocol:
		g.expandProtocol(of)
	case ir.Signature:
		g.expandCallable(of)
	case ir.Literal:
		if len(g.casesOf(of.sub)) == 1 {
			g.expandCases(of)
		} else {
			g.expandClass(of)
		}
	case ir.Variadic:
		g.expandTuple(of)
	case ir.Record:
		g.expandRecord(of)
	case ir.ByUse, ir.Nominal:
		g.expandNominal(of)
	case ir.Alias, ir.Opaque, ir.TypeVariable:
		// An earlier rule has taken the first two, and has put something in the place of the third.
		of.fail(noRuleLeads)
	}
}

// expandNominal compares any type with a class. Tuples and records have rules of their own for some classes.
func (g *graph) expandNominal(of *goal) {
	switch {
	case g.hasRole(of.super, ir.OfTuples) && g.program.Is(of.sub.symbol, ir.Variadic):
		g.expandTuple(of)
	case g.program.Is(of.sub.symbol, ir.Record) && g.isWritableMapping(of.super):
		g.expandDictionary(of)
	default:
		g.expandClass(of)
	}
}

// expandClass compares a type with a class, or with a protocol that it names, by inheritance.
func (g *graph) expandClass(of *goal) {
	if of.sub.symbol == of.super.symbol {
		of.rule = Var
		g.needArguments(of)
		return
	}
	instance := g.asInstance(of.sub)
	if instance == nil {
		g.failUnlessUnknown(of, noRuleLeads)
		return
	}
	ancestor := g.viewedAs(instance, of.super.symbol)
	if ancestor == nil {
		g.failUnlessUnknown(of, g.notInherited(instance, of.super))
		return
	}
	of.rule = Super
	g.need(of, g.orOfItsLetters(of, g.below(ancestor, of.super)))
}

func (g *graph) notInherited(sub, super *term) string {
	if g.program.Is(super.symbol, ir.Literal) {
		return "it may have another value"
	}
	return fmt.Sprintf("%s does not inherit from %s", g.notation.NameOf(sub.symbol), g.notation.NameOf(super.symbol))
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
	for place, argument := range of.sub.arguments {
		if uncertainty, found := g.uncertaintyOf(of.sub, place); found {
			g.need(of, g.underAnyOf(uncertainty, argument, of.super.arguments[place]))
		} else {
			g.need(of, g.within(g.usage.Of(of.sub.symbol, place), argument, of.super.arguments[place]))
		}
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
