// Package shape has the tests on a program that both the generators and the shrinker apply,
// so that shrinking never leads to a program which no generator would make.
package shape

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// MostSubgoals is far more than a small table of trees has, unless its query grows.
const MostSubgoals = 1000

// IsPlain reports whether a program is of version 1, with one query.
func IsPlain(program *ir.Program) bool { return len(program.Queries) == 1 && program.Version() == 1 }

// HasExactProtocolVariance reports whether each parameter of a protocol matters in all the directions in which
// it is used. Python asks a protocol to declare that variance, and a union or another overload may absorb a use.
func HasExactProtocolVariance(ctx context.Context, program *ir.Program) bool {
	isGenericProtocol := func(c ir.Class) bool { return c.Kind == ir.Protocol && !c.Nullary && c.Native == "" }
	if !slices.ContainsFunc(program.Classes, isGenericProtocol) {
		return true
	}
	solver, err := solve.New(program)
	if err != nil {
		return false
	}
	for c, uses := range program.Usage() {
		class := program.Classes[c]
		if isGenericProtocol(class) && (slices.ContainsFunc(class.Members, isOverloaded) || !everyUseMatters(ctx, solver, ir.Symbol(c), uses)) {
			return false
		}
	}
	return true
}

func isOverloaded(member ir.Member) bool { return member.Type[0].Form() == ir.OverloadForm }

func everyUseMatters(ctx context.Context, solver *solve.Solver, protocol ir.Symbol, uses []ir.Use) bool {
	for place, used := range uses {
		if used == ir.Unused {
			return false
		}
		for _, direction := range []ir.Use{ir.Forwards, ir.Backwards} {
			if used&direction == 0 {
				continue
			}
			result, _ := solver.Solve(ctx, queryAgainst(protocol, len(uses), place, direction), MostSubgoals/4)
			if result.Verdict != solve.Reject {
				return false
			}
		}
	}
	return true
}

// queryAgainst is the query that fails if a declaration uses a parameter in the given direction.
func queryAgainst(class ir.Symbol, arity, place int, use ir.Use) ir.Query {
	query := ir.Query{Sub: ir.Type{class}}
	for i := range arity {
		query.Sub = append(query.Sub, ir.VariableForm.With(i))
		query.Variables = append(query.Variables, ir.Variable{Bound: ir.Type{ir.Top}})
	}
	query.Super = slices.Clone(query.Sub)
	query.Super[1+place] = ir.Top
	if use == ir.Forwards {
		query.Sub, query.Super = query.Super, query.Sub
	}
	return query
}
