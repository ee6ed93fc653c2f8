package python

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// This file words a verdict, from the first way down its derivation.

// whyItHolds words the first step that says something.
func (m *Module) whyItHolds(path []solve.Step) string {
	at := slices.IndexFunc(path, func(step solve.Step) bool { return step.Rule != solve.Unfold && step.Rule != solve.Either })
	step := path[max(at, 0)]
	sub, super := headsOf(step)
	switch step.Rule {
	case solve.Same:
		return "the two are the same type"
	case solve.Extreme:
		if super == ir.Top {
			return "every value is an object"
		}
		return "Never has no values, so it fits every type"
	case solve.Unchecked:
		return "Any fits every type, and every type fits Any"
	case solve.EachItem:
		return whyEachFits(sub, super)
	case solve.Overloads:
		return "one overload of the source fits"
	case solve.Instance:
		if super.Form() == ir.GenericForm {
			return "the source fits whatever types a call of the target picks"
		}
		return "the source fits for one choice of its type variables"
	case solve.Keys:
		return "the source allows each reading, writing and deleting of a key that the target allows"
	case solve.SomeItem:
		return whyItFitsUnion(path[min(at+1, len(path)-1)])
	case solve.Bound:
		return "the bound of the type variable fits"
	case solve.Super:
		return m.whyItInherits(sub, super)
	case solve.Var:
		return "each type argument fits, since " + m.variancesOf(sub)
	case solve.Members:
		return m.whyMembersFit(super)
	case solve.Parts, solve.Calls:
		if m.Program.IsTuple(sub) || sub.Form() == ir.MetatypeForm {
			return "each part of the source fits that of the target"
		}
		return takesEveryCall
	default:
		return "every subgoal holds"
	}
}

const takesEveryCall = "the source takes every call that the target takes, and its result fits"

func (m *Module) whyMembersFit(super ir.Symbol) string {
	if !m.Program.Is(super, ir.Protocol) {
		return "its method __call__ fits"
	}
	if class := m.Program.Classes[super]; len(class.Members) == 1 && class.Members[0].Name == "__call__" {
		return takesEveryCall
	}
	return "it has each member of " + m.NameOf(super) + ", at a type that fits"
}

func whyEachFits(sub, super ir.Symbol) string {
	switch {
	case sub.Form() == ir.UnionForm:
	case super.Form() == ir.OverloadForm:
		return "the source fits each overload of the target"
	case sub.Form() == ir.GuardedForm:
		return "the object fits the annotation of self, and the method fits"
	}
	return "each item of the source fits"
}

func whyItFitsUnion(next solve.Step) string {
	if next.Rule == solve.EachItem {
		return "it is the union of its values, and each of them fits"
	}
	return "it fits an item of the union: " + next.Goal()
}

func (m *Module) whyItInherits(sub, super ir.Symbol) string {
	if super < 0 || m.Program.Is(super, ir.Variadic) {
		return m.NameOf(sub) + " is a tuple, and each of its items fits"
	}
	reason := "a tuple is a " + m.NameOf(super)
	switch {
	case m.Program.Is(sub, ir.Literal):
		reason = "the value of " + m.NameOf(sub) + " is an instance of " + m.NameOf(super)
	case m.Program.Is(sub, ir.Record):
		reason = "a TypedDict is a " + m.NameOf(super)
	case sub >= 0 && !m.Program.Is(sub, ir.Variadic):
		reason = m.NameOf(sub) + " inherits from " + m.NameOf(super)
	}
	if m.Program.Arity(super) > 0 {
		reason += ", and the type arguments fit"
	}
	return reason
}

func (m *Module) variancesOf(class ir.Symbol) string {
	declared := &m.Program.Classes[class]
	if len(declared.Uncertain) > 0 {
		return "it does so under each variance that " + m.NameOf(class) + " may have"
	}
	var variances []string
	for _, parameter := range declared.Parameters {
		variances = append(variances, parameter.Variance.String())
	}
	return m.NameOf(class) + " is " + strings.Join(variances, " and ")
}

// untilFailure cuts a path where it ends, or where none of several items or overloads fits.
func untilFailure(path []solve.Step) []solve.Step {
	isChoice := func(step solve.Step) bool { return step.Rule == solve.SomeItem || step.Rule == solve.Overloads }
	if end := slices.IndexFunc(path, isChoice); end >= 0 {
		return path[:end+1]
	}
	return path
}

// whyItFails names the members, parts and variances on the way down, and then what fails.
func (m *Module) whyItFails(path []solve.Step) string {
	const mostOnTheWay = 3
	path = untilFailure(path)
	end := len(path) - 1
	var way []string
	for i, step := range path {
		switch {
		case step.Member != "" && step.Member != ir.CallMember:
			way = append(way, "the member "+step.Member+" does not fit")
		case step.Part != "":
			way = append(way, step.Part+" does not fit")
		}
		if i < end && m.takesRecordForMapping(step) {
			mapping, _, _ := strings.Cut(path[i+1].Goal(), " <: ")
			way = append(way, "with all the keys that it may have, the TypedDict is a "+mapping)
		}
		if i < end && step.Rule == solve.Var && !step.BothWays {
			way = append(way, m.varianceBetween(step, path[i+1])...)
		}
	}
	return strings.Join(append(way[:min(len(way), mostOnTheWay)], m.failure(path)), "; ")
}

// varianceBetween names the variance by which one step leads to the next, unless that is covariant.
func (m *Module) varianceBetween(step, next solve.Step) []string {
	const longest = 100
	outer, _ := step.Query(longest)
	inner, _ := next.Query(longest)
	class := &m.Program.Classes[outer.Sub[0]]
	subs := m.Program.Arguments(outer.Sub)
	supers := m.Program.Arguments(outer.Super)
	for place, parameter := range class.Parameters {
		isInvariant := parameter.Variance == ir.Invariant && next.BothWays && slices.Equal(subs[place], inner.Sub)
		isContravariant := parameter.Variance == ir.Contravariant && slices.Equal(supers[place], inner.Sub)
		switch {
		case len(class.Uncertain) > 0, !isInvariant && !isContravariant:
		case class.Arity() == 1:
			return []string{fmt.Sprintf("%s is %s", m.NameOf(outer.Sub[0]), parameter.Variance)}
		default:
			return []string{fmt.Sprintf("%s is %s in its argument %d", m.NameOf(outer.Sub[0]), parameter.Variance, place+1)}
		}
	}
	return nil
}

// failure words the last step of a path. It leaves out the subgoal if the reader has it already.
func (m *Module) failure(path []solve.Step) string {
	step := path[len(path)-1]
	why := step.Note
	switch step.Rule {
	case solve.SomeItem:
		why = "no item of the union fits"
	case solve.Overloads:
		why = "no overload of the source fits"
	}
	isOtherQuestion := func(next solve.Step) bool {
		sub, super := headsOf(next)
		return !m.Program.IsCallable(sub) && !m.Program.IsCallable(super) || next.Part != "" && !strings.HasPrefix(next.Part, "overload")
	}
	switch {
	case step.BothWays:
		return strings.Replace(step.Goal(), " = ", " and ", 1) + " are not the same type"
	case !slices.ContainsFunc(path[1:], isOtherQuestion):
		return why
	default:
		return step.Goal() + " fails, as " + why
	}
}
