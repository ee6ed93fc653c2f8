package rewrite

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/internal/rows"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// localTriggers holds the test of each rewriting "plain-types-where-NAME".
var localTriggers = map[string]func(step) bool{
	"args-fill-a-parameter-with-a-default": ofFunctions(argsFillOptional),
	"args-leave-a-parameter-unfilled":      ofFunctions(argsLeaveUnfilled),
	"kwargs-leave-a-parameter-unfilled":    ofFunctions(kwargsLeaveUnfilled),
	"kwargs-reach-a-named-parameter":       ofFunctions(kwargsReachNamed),
	"kwargs-reach-the-name-of-a-position":  ofFunctions(kwargsReachPositionalName),
	"a-keyword-leaves-a-position-unfilled": ofFunctions(keywordLeavesUnfilled),
	"an-argument-lands-in-args-or-kwargs":  ofFunctions(landsInArgsOrKwargs),
	"a-keyword-lands-in-kwargs":            ofFunctions(keywordLandsInKwargs),
	"the-target-has-kwargs-of-any":         ofFunctions(hasKwargsOfAny),
	"the-target-is-generic":                func(s step) bool { return s.Super[0].Form() == ir.GenericForm && s.program.IsCallable(s.Sub[0]) },
	"a-generic-function-meets-a-literal":   isGenericForLiteral,
	"self-does-not-fit":                    func(s step) bool { return s.firstPart == "the annotation of self" },
	"both-sides-are-overloaded":            func(s step) bool { return s.Sub[0].Form() == ir.OverloadForm && s.Super[0].Form() == ir.OverloadForm },
	"an-overloaded-method-recurs":          hasRecursiveOverloads,

	"an-unbounded-tuple-meets-a-fixed-one": ofTuples(isUnboundedForFixed),
	"unbounded-parts-are-not-aligned":      ofTuples(areNotAligned),
	"an-unbounded-part-is-of-any":          ofTuples(repeatsAny),
	"tuples-differ-under-invariance":       func(s step) bool { return s.failsAnEquivalence() && ofTuples(isEitherUnbounded)(s) },
	"an-item-follows-an-unbounded-part":    ofTuples(hasItemAfterUnbounded),

	"an-optional-key-meets-a-read-only-one":    ofKeys(func(has, want ir.Key) bool { return has.Optional && !want.Optional && want.ReadOnly }),
	"an-open-rest-meets-a-read-only-key":       ofKeys(func(has, want ir.Key) bool { return has.IsOpenRest() && isGlance(want) }),
	"a-closed-rest-meets-a-read-only-key":      ofKeys(func(has, want ir.Key) bool { return has.IsClosedRest() && isGlance(want) }),
	"a-key-meets-a-closed-rest":                ofKeys(func(has, want ir.Key) bool { return !has.IsRest && want.IsClosedRest() }),
	"a-key-meets-read-only-extra-items":        ofKeys(meetsReadOnlyRest),
	"extra-items-meet-a-key":                   ofKeys(func(has, want ir.Key) bool { return hasExtraItems(has) && !want.IsRest }),
	"read-only-extra-items-meet-writable-ones": ofKeys(func(has, want ir.Key) bool { return hasExtraItems(has) && has.ReadOnly && !want.ReadOnly }),
	"a-mapping-meets-a-typeddict":              isMappingForRecord,
	"a-typeddict-meets-a-dict":                 func(s step) bool { return s.isRecordAs(ir.OfDictionaries) },
	"a-closed-typeddict-meets-a-mapping":       func(s step) bool { return s.isRecordAs(ir.OfMappings) && restOf(s.program, s.Sub).IsClosedRest() },
	"typeddicts-recur":                         comparesRecursiveRecords,

	"a-member-cannot-be-written": func(s step) bool { return strings.HasSuffix(s.Note, "cannot be written") },
	"literalstring-is-compared":  failsOnLiteralString,
}

// failsAnEquivalence reports whether no rule fits one of the two ways of an equivalence.
func (s step) failsAnEquivalence() bool {
	return s.Rule == solve.NoRule && s.under(func(above step) bool { return above.BothWays })
}

func isDynamic(t ir.Type) bool { return t[0] == ir.Dynamic }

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

type row = rows.Row[ir.Type]

func ofTuples(test func(source, target row) bool) func(step) bool {
	return func(s step) bool {
		if s.BothWays || !s.program.IsTuple(s.Sub[0]) || !s.program.IsTuple(s.Super[0]) {
			return false
		}
		return test(rows.Of(s.program, s.Sub[0], s.program.Arguments(s.Sub)), rows.Of(s.program, s.Super[0], s.program.Arguments(s.Super)))
	}
}

func isUnboundedForFixed(source, target row) bool { return source.IsUnbounded && !target.IsUnbounded }

func isEitherUnbounded(source, target row) bool { return source.IsUnbounded || target.IsUnbounded }

func repeatsAny(source, _ row) bool { return source.IsUnbounded && isDynamic(source.Repeated) }

func hasItemAfterUnbounded(source, target row) bool {
	return source.IsUnbounded && target.IsUnbounded && len(source.After)+len(target.After) > 0
}

// areNotAligned reports whether an item of the target stands where the source has its unbounded part.
func areNotAligned(source, target row) bool {
	return source.IsUnbounded && target.IsUnbounded && (len(source.Before) < len(target.Before) || len(source.After) < len(target.After))
}

func restOf(program *ir.Program, record ir.Type) ir.Key {
	keys := program.Classes[record[0]].Keys
	return keys[len(keys)-1]
}

// ofKeys looks at what two records say of each key that either names, and of the rest.
func ofKeys(test func(has, want ir.Key) bool) func(step) bool {
	return func(s step) bool {
		if s.BothWays || !s.program.Is(s.Sub[0], ir.Record) || !s.program.Is(s.Super[0], ir.Record) {
			return false
		}
		source := &s.program.Classes[s.Sub[0]]
		target := &s.program.Classes[s.Super[0]]
		return slices.ContainsFunc(slices.Concat(source.Keys, target.Keys), func(key ir.Key) bool {
			return test(keyLike(source, key), keyLike(target, key))
		})
	}
}

func keyLike(record *ir.Class, like ir.Key) ir.Key {
	return record.Keys[slices.IndexFunc(record.Keys, func(key ir.Key) bool { return key.IsRest || key.Name == like.Name && !like.IsRest })]
}

// isGlance reports whether a key is named, and can only be read if it is there.
func isGlance(key ir.Key) bool { return !key.IsRest && key.Optional && key.ReadOnly }

func (s step) isRecordAs(role ir.Role) bool {
	return s.program.Is(s.Sub[0], ir.Record) && s.Super[0] >= 0 && s.program.Classes[s.Super[0]].Role == role
}

func comparesRecursiveRecords(s step) bool {
	return s.Rule == solve.Keys && s.program.Is(s.Super[0], ir.Record) && s.program.Cycles()[s.Super[0]] != 0
}

func hasExtraItems(key ir.Key) bool { return key.IsRest && !key.IsOpenRest() && !key.IsClosedRest() }

func meetsReadOnlyRest(has, want ir.Key) bool {
	return !has.IsRest && hasExtraItems(want) && want.ReadOnly
}

// isMappingForRecord reports whether the way back of an equivalence asks a Mapping to be a record.
func isMappingForRecord(s step) bool {
	isMapping := s.Sub[0] >= 0 && s.program.Classes[s.Sub[0]].Native != "" && len(s.Sub) > 2
	return isMapping && s.program.Is(s.Super[0], ir.Record) && s.failsAnEquivalence()
}

func failsOnLiteralString(s step) bool {
	isLiteralString := func(t ir.Type) bool { return t[0] >= 0 && s.program.Classes[t[0]].Native == "LiteralString" }
	return s.Rule == solve.NoRule && (isLiteralString(s.Super) || s.BothWays && isLiteralString(s.Sub))
}
