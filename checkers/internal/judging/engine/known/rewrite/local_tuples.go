package rewrite

import (
	"github.com/subtyping-machines/subc/internal/rows"
	"github.com/subtyping-machines/subc/ir"
)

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

func areUnequalTuples(s step) bool {
	return s.failsAnEquivalence() && ofTuples(isEitherUnbounded)(s)
}

func readsFunctionOfNamedTuple(s step) bool {
	if s.Member == "" || s.above == nil || !s.program.IsCallable(s.Sub[0]) {
		return false
	}
	owner := s.above.Sub[0]
	return s.program.Is(owner, ir.Nominal) && s.program.Classes[owner].Body != nil
}
