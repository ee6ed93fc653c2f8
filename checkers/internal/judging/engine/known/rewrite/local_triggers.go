package rewrite

import (
	"slices"
	"strings"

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
	"the-target-is-generic":                hasGenericTarget,
	"a-generic-function-meets-a-literal":   isGenericForLiteral,
	"keywords-meet-standard-parameters":    ofFunctions(keywordsMeetStandard),
	"self-has-an-annotation":               func(s step) bool { return slices.ContainsFunc(s.Sub, isGuard) && s.program.IsCallable(s.Sub[0]) },
	"self-does-not-fit":                    func(s step) bool { return s.firstPart == "the annotation of self" },
	"both-sides-are-overloaded":            areBothOverloaded,
	"an-overloaded-method-recurs":          hasRecursiveOverloads,

	"an-unbounded-tuple-meets-a-fixed-one": ofTuples(isUnboundedForFixed),
	"unbounded-parts-are-not-aligned":      ofTuples(areNotAligned),
	"an-unbounded-part-is-of-any":          ofTuples(repeatsAny),
	"tuples-differ-under-invariance":       areUnequalTuples,
	"a-named-tuple-holds-a-function":       readsFunctionOfNamedTuple,
	"an-item-follows-an-unbounded-part":    ofTuples(hasItemAfterUnbounded),

	"an-optional-key-meets-a-read-only-one":    ofKeys(func(has, want ir.Key) bool { return has.Optional && !want.Optional && want.ReadOnly }),
	"an-open-rest-meets-a-read-only-key":       ofKeys(func(has, want ir.Key) bool { return has.IsOpenRest() && isGlance(want) }),
	"a-closed-rest-meets-a-read-only-key":      ofKeys(func(has, want ir.Key) bool { return has.IsClosedRest() && isGlance(want) }),
	"a-key-meets-a-closed-rest":                ofKeys(func(has, want ir.Key) bool { return !has.IsRest && want.IsClosedRest() }),
	"a-key-meets-read-only-extra-items":        ofKeys(meetsReadOnlyRest),
	"extra-items-meet-a-key":                   ofKeys(func(has, want ir.Key) bool { return hasExtraItems(has) && !want.IsRest }),
	"read-only-extra-items-meet-writable-ones": ofKeys(meetsWritableRest),
	"a-mapping-meets-a-typeddict":              isMappingForRecord,
	"a-typeddict-meets-a-dict":                 func(s step) bool { return s.isRecordAs(ir.OfDictionaries) },
	"a-closed-typeddict-meets-a-mapping":       isClosedForMapping,
	"typeddicts-recur":                         comparesRecursiveRecords,

	"a-member-cannot-be-written": func(s step) bool { return strings.HasSuffix(s.Note, "cannot be written") },
	"literalstring-is-compared":  failsOnLiteralString,
}

// failsAnEquivalence reports whether no rule fits one of the two ways of an equivalence.
func (s step) failsAnEquivalence() bool {
	return s.Rule == solve.NoRule && s.under(func(above step) bool { return above.BothWays })
}

func isDynamic(t ir.Type) bool { return t[0] == ir.Dynamic }

func failsOnLiteralString(s step) bool {
	isLiteralString := func(t ir.Type) bool { return t[0] >= 0 && s.program.Classes[t[0]].Native == "LiteralString" }
	return s.Rule == solve.NoRule && (isLiteralString(s.Super) || s.BothWays && isLiteralString(s.Sub))
}
