package rewrite

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/ir"
)

// A function is the parameters of a plain one, with their types.
type function struct {
	*calls.Shape
	types []ir.Type
}

// A comparison is a step between two plain functions.
type comparison struct {
	step
	*calls.Match
	source, target function
}

func ofFunctions(test func(comparison) bool) func(step) bool {
	return func(s step) bool {
		if s.BothWays || !s.program.IsPlainFunction(s.Sub[0]) || !s.program.IsPlainFunction(s.Super[0]) {
			return false
		}
		source := function{calls.ShapeOf(s.program.SlotsOf(s.Sub[0])), s.program.Arguments(s.Sub)}
		target := function{calls.ShapeOf(s.program.SlotsOf(s.Super[0])), s.program.Arguments(s.Super)}
		return test(comparison{s, calls.Compare(source.Shape, target.Shape), source, target})
	}
}

// flowsToOne lists the ways from a parameter that takes any number of arguments to one that takes one.
func (c comparison) flowsToOne(from ir.Passing) []calls.Flow {
	return slices.DeleteFunc(slices.Clone(c.Flows), func(flow calls.Flow) bool {
		return c.target.Slots[flow.From].Passing != from || !calls.IsSingle(c.source.Slots[flow.To])
	})
}

func (c comparison) failsAt(flow calls.Flow) bool {
	return strings.HasSuffix(c.firstPart, c.source.Describe(flow.To))
}

func (c comparison) lacksArgument() bool { return strings.HasPrefix(c.Fault, "needs") }

func argsFillOptional(c comparison) bool { return len(c.flowsToOne(ir.OtherPositions)) > 0 }

func argsLeaveUnfilled(c comparison) bool { return c.lacksArgument() && argsFillOptional(c) }

func kwargsLeaveUnfilled(c comparison) bool {
	return c.lacksArgument() && len(c.flowsToOne(ir.OtherNames)) > 0
}

func keywordLeavesUnfilled(c comparison) bool {
	return c.lacksArgument() && slices.ContainsFunc(c.target.Slots, func(slot ir.Slot) bool { return slot.Passing >= ir.ByName })
}

// flows reports whether some argument goes from a parameter of one sort to one of another.
func (c comparison) flows(from, to ir.Passing) bool {
	return slices.ContainsFunc(c.Flows, func(flow calls.Flow) bool {
		return c.target.Slots[flow.From].Passing == from && c.source.Slots[flow.To].Passing == to
	})
}

func landsInArgsOrKwargs(c comparison) bool { return c.flows(ir.ByPositionOrName, ir.OtherPositions) }

func keywordLandsInKwargs(c comparison) bool {
	return c.flows(ir.ByName, ir.OtherNames) && slices.ContainsFunc(c.source.Slots, calls.IsSingle)
}

func isGenericForLiteral(s step) bool {
	isLiteral := func(symbol ir.Symbol) bool { return s.program.Is(symbol, ir.Literal) }
	return s.Sub[0].Form() == ir.GenericForm && slices.ContainsFunc(s.Super, isLiteral)
}

func kwargsReachNamed(c comparison) bool {
	return slices.ContainsFunc(c.flowsToOne(ir.OtherNames), c.failsAt)
}

// kwargsReachPositionalName is kwargsReachNamed where the target fills that parameter by position too.
func kwargsReachPositionalName(c comparison) bool {
	return slices.ContainsFunc(c.flowsToOne(ir.OtherNames), func(flow calls.Flow) bool {
		return c.failsAt(flow) && c.source.Slots[flow.To].Passing == ir.ByPositionOrName
	})
}

func hasKwargsOfAny(c comparison) bool {
	last := len(c.target.Slots) - 1
	return last >= 0 && c.target.Slots[last].Passing == ir.OtherNames && isDynamic(c.target.types[last])
}

func hasRecursiveOverloads(s step) bool {
	isOverloaded := func(member ir.Member) bool { return member.Type[0].Form() == ir.OverloadForm }
	return slices.ContainsFunc([]ir.Symbol{s.Sub[0], s.Super[0]}, func(class ir.Symbol) bool {
		return class >= 0 && s.program.Cycles()[class] != 0 && slices.ContainsFunc(s.program.Classes[class].Members, isOverloaded)
	})
}

func areBothOverloaded(s step) bool {
	return s.Sub[0].Form() == ir.OverloadForm && s.Super[0].Form() == ir.OverloadForm
}

func hasGenericTarget(s step) bool {
	return s.Super[0].Form() == ir.GenericForm && s.program.IsCallable(s.Sub[0])
}

func isGuard(symbol ir.Symbol) bool { return symbol.Form() == ir.GuardedForm }

func keywordsMeetStandard(c comparison) bool {
	hasKwargs := slices.ContainsFunc(c.source.Slots, func(slot ir.Slot) bool { return slot.Passing == ir.OtherNames })
	return hasKwargs && c.flows(ir.ByName, ir.ByPositionOrName)
}
