package solve

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// A Rule is the justification of a line of a derivation.
type Rule string

// The rules.
const (
	// Given is the query as it was asked.
	Given Rule = "Given"
	Super Rule = "Super"
	Var   Rule = "Var"
)

// A Deduction is one line of a derivation. It is valid only while it is being observed.
type Deduction struct {
	Rule Rule
	// Class is the head that Var dropped, or that Super replaced by Base.
	Class ir.Symbol
	Base  ir.Type
	// MustBeEqual is set once the query lies under an invariant class.
	MustBeEqual bool

	sub, super []ir.Symbol
}

// Query returns a copy of the query that the deduction leaves.
func (d Deduction) Query() ir.Query {
	return ir.Query{Sub: reversed(d.sub), Super: reversed(d.super)}
}

// Derivation spells out the first limit deductions of a query, one a line, and its verdict.
func (s *Solver) Derivation(ctx context.Context, query ir.Query, limit int64) (string, error) {
	var out strings.Builder
	if s.Proves(query) {
		result, err := s.Prove(ctx, query, math.MaxInt64, func(step Step) {
			limit--
			if limit >= 0 {
				out.WriteString(step.String() + "\n")
			}
		})
		return out.String() + result.Conclusion() + "\n", err
	}
	result, err := s.Trace(ctx, query, limit, func(d Deduction) {
		left, relation := d.Query(), "<:"
		if d.MustBeEqual {
			relation = "="
		}
		fmt.Fprintf(&out, "%-5s  %s %s %s", d.Rule, s.program.FormatType(left.Sub), relation, s.program.FormatType(left.Super))
		if d.Rule == Super {
			fmt.Fprintf(&out, "    by %s", s.program.FormatRule(d.Class, d.Base))
		}
		out.WriteByte('\n')
	})
	return out.String() + result.Verdict.Reason() + "\n", err
}

// Conclusion says in a sentence why the steps of Prove end with this result.
func (r Result) Conclusion() string {
	return string(r.Verdict) + ": " + cmp.Or(r.Reason, "every subgoal holds")
}

// Reason says in a sentence why a derivation of chains ends with this verdict.
func (v Verdict) Reason() string {
	switch v {
	case Accept:
		return "accept: the two sides are the same, or the supertype is Top"
	case Reject:
		return "reject: no rule leads from the subtype's head to the supertype's head"
	case Loop:
		return "loop: this query has come up before"
	case Unknown:
	}
	return "unknown: stopped at the limit"
}
