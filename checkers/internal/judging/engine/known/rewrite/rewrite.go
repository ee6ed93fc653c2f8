// Package rewrite holds the rewritings by which a failure is put down to a known cause.
//
// A rewriting changes a program so that its last query keeps its answer, but no longer has the shape that
// triggers one bug. For example, mypy refuses this well-formed table, because it takes the recursion to grow:
//
//	alias Many[T] = List[T]
//	alias Tree[T] = Many[Many[Tree[T]]]
//
// The rewriting "inline-aliases" writes out Many, which leaves Tree[T] = List[List[Tree[T]]].
// mypy is right about that, so the two aliases were the trigger.
package rewrite

import (
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// A Rewriting takes a trigger away from a program. It returns nil if there is no trigger. It returns
// the same program if it cannot take the trigger away, which may yet be possible once the program is shrunk.
type Rewriting func(*ir.Program) *ir.Program

// Named returns the rewriting that the file of a cause names, or nil.
func Named(name string) Rewriting {
	if trigger, isLocal := strings.CutPrefix(name, "plain-types-where-"); isLocal && localTriggers[trigger] != nil {
		return withPlainTypes(localTriggers[trigger])
	}
	rewrite := ofTextForms(name)
	if rewrite == nil {
		return nil
	}
	return func(program *ir.Program) *ir.Program {
		out := rewrite(program)
		if out != nil && !keepsBuiltIns(program, out) {
			return program
		}
		return out
	}
}

// keepsBuiltIns reports whether a rewriting has left the language's own classes as they are. No program could say a changed one.
func keepsBuiltIns(original, out *ir.Program) bool {
	before := builtInsOf(original)
	for name, declaration := range builtInsOf(out) {
		if before[name] != declaration {
			return false
		}
	}
	return true
}

func builtInsOf(program *ir.Program) map[string]string {
	declarations := map[string]string{}
	for c := range program.Classes {
		if class := &program.Classes[c]; class.Native != "" || len(class.Cases) > 0 {
			declarations[class.Name] = fmt.Sprint(class.Kind, class.Parameters)
			for _, t := range class.Types() {
				declarations[class.Name] += " " + program.FormatType(t)
			}
		}
	}
	return declarations
}

func ofTextForms(name string) Rewriting {
	return map[string]Rewriting{
		// Aliases.
		"inline-aliases": inlined,
		"inline-aliases-compared-with-themselves":    ifStep(comparesOneAlias, inlined),
		"inline-aliases-of-a-parameter":              withoutBareAliases,
		"inline-aliases-that-recur-through-a-class":  withoutAliasesOfOwnClass,
		"inline-forwarding-aliases":                  withoutForwarders,
		"drop-unused-alias-arguments":                withoutIdleArguments,
		"drop-unused-alias-parameters":               withoutIdleParameters,
		"copy-recursive-aliases-for-each-side":       withAliasesApart,
		"copy-recursive-aliases-for-earlier-queries": unshared(ir.Alias),
		"unfold-aliases-against-unions":              unfoldedAgainstUnion,
		"classes-for-recursive-aliases":              withRecursiveAliasesAsClasses,

		// Protocols and fields.
		"copy-recursive-protocols-for-earlier-queries":   unshared(ir.Protocol),
		"classes-for-protocols-in-recursive-unions":      withoutProtocolItems,
		"specialise-nested-protocols":                    withoutNestedProtocol,
		"specialise-protocols-that-absorb-an-argument":   ifStep(absorbsArgument, withoutGenericProtocols),
		"specialise-protocols-that-unite-parameters":     ifStep(matchesUnitedParameters, withoutGenericProtocols),
		"specialise-protocols-with-recursive-properties": ifStep(readsRecursiveProperty, withoutGenericProtocols),
		"unify-equivalent-protocols":                     equated(namesProtocol),
		"box-compared-fields-of-type-bottom":             ifStep(isEmptyField, withFieldsBoxed),
		"box-compared-function-fields":                   ifStep(readsFunctionField, withFieldsBoxed),
		"box-generic-function-fields":                    withFunctionFieldsBoxed(hasParameter),
		"box-function-fields-of-protocols":               withFunctionFieldsBoxed(isOfProtocol),

		// Unions, tuples, functions and variables.
		"drop-redundant-union-items":                withoutRedundantUnions,
		"unify-equivalent-recursive-aliases":        equated(equatesRecursiveAlias),
		"tuples-for-unions-of-parameters":           withoutUnitedParameters,
		"classes-for-tuples":                        asClasses(ir.TupleForm),
		"classes-for-recursive-tuples":              withoutRecursive(ir.TupleForm),
		"classes-for-recursive-functions":           withoutRecursive(ir.FunctionForm),
		"classes-for-compared-variables":            ifStep(comparesVariables, withoutVariables),
		"classes-for-variables-with-variant-bounds": ifStep(variesUnderBound, withoutVariables),
		"bottom-for-empty-variables":                withoutEmptyVariables,

		// Inheritance and variance.
		"layer-the-bases":                    layered,
		"unroll-bases-under-invariance":      withoutBasesUnderEquality,
		"substitute-mixed-wildcards":         withoutMixedWildcards,
		"a-class-for-each-level":             withoutNestedClass,
		"use-every-parameter":                withEveryParameterUsed,
		"use-nested-parameters":              withNestedParametersUsed,
		"hoist-misused-parameters-in-bases":  hoistedInBase,
		"hoist-misused-parameters-in-fields": hoistedInMember(isField),
		"hoist-nested-misused-parameters":    hoistedInMember(isNested),

		// These ask for a subgoal of the derivation in place of the query.
		"start-at-repeated-recursion":         subgoalAt(recursAgain),
		"start-at-repeated-unfolding":         subgoalAt(unfoldsAgain),
		"start-at-nested-class":               subgoalAt(isNestedClass),
		"start-at-recursive-protocol":         subgoalAt(matchesRecursionWithin),
		"start-at-failing-argument":           ifBasesRecur(subgoalAt(hasNoRule)),
		"start-below-equated-recursive-alias": subgoalBelow(equatesRecursiveAlias),
		"start-below-equated-redundant-union": subgoalBelow(equatesRedundantUnion),
		"start-below-equated-variable":        subgoalBelow(equatesVariable),
		"start-below-recursive-union":         subgoalBelow(hasRecursiveItems),
		"last-levels-if-12-deep":              lastLevels(12, isVar),
		"last-levels-if-15-deep":              lastLevels(15, isVar),
		"last-levels-if-21-deep":              lastLevels(21, isVar),
		"last-levels-if-15-invariant":         lastLevels(15, isEquality),
		"shorten-types-of-over-16-levels":     shortened(16),
		"shorten-types-of-over-20-levels":     shortened(20),

		// These only look for the trigger. The cause takes it away by naming another spelling.
		"if-alias-names-a-recursive-alias": ifAliasNamesRecursion,
		"if-alias-recurs-with-an-alias":    ifAliasesRecurTogether(ir.Alias),
		"if-alias-recurs-with-a-protocol":  ifAliasesRecurTogether(ir.Protocol),
		"if-field-is-contravariant":        ifFieldTakesParameter,
		"if-parameter-is-nested-in-a-base": ifNestedInBase,
		"if-invariant-under-contravariant": ifInvariantUnderContravariant,
		"if-variance-is-circular":          ifVarianceIsCircular,
	}[name]
}
