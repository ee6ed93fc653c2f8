// Package solve is the reference subtyping solver. It has one method for chains, which is fast enough for machines, and one for all types.
//
// # Chains
//
// A query S <: T is two stacks. If their heads differ, the rule Super replaces S by its supertype that has T's head, and without one
// the query is rejected. The rule Var then drops both heads, and swaps the sides if the class is contravariant. Under an invariant
// class the sides must be equal, so Super no longer applies. With a contravariant Sink and the base "Cat : Animal":
//
//	Sink Animal <: Sink Cat
//	Cat <: Animal             by Var
//	Animal <: Animal          by Super
//
// The solver keeps only the present query and one earlier one, against which it detects a repeat (Brent's method).
//
// # Trees
//
// A query is a graph of its distinct subgoals. One rule fits each subgoal, and lists its premises, of which it needs all or any one.
// With "protocol Stream[T] { next() -> (T, Stream[T]) }":
//
//	Stream[Cat] <: Stream[Animal]
//	  next: () -> (Cat, Stream[Cat]) <: () -> (Animal, Stream[Animal])
//	    (Cat, Stream[Cat]) <: (Animal, Stream[Animal])
//	      Cat <: Animal
//	      Stream[Cat] <: Stream[Animal]     the first subgoal again
//
// The graph is judged as a whole, so no answer rests on an assumption that is later withdrawn. A query is rejected if it fails even
// where every cycle holds. It is accepted if it holds by the cycles through a protocol or an alias alone, as this one does.
// Otherwise it is a loop, or else unknown.
package solve

import (
	"context"
	"slices"
	"sync"

	"github.com/subtyping-machines/subc/ir"
)

// A Verdict is the answer to a query.
type Verdict string

// The verdicts.
const (
	Accept Verdict = "accept"
	Reject Verdict = "reject"
	// Loop means that the query was proved never to end.
	Loop Verdict = "loop"
	// Unknown means that a limit was reached, or that languages differ.
	Unknown Verdict = "unknown"
)

// Decided reports whether the verdict is Accept or Reject.
func (v Verdict) Decided() bool { return v == Accept || v == Reject }

// A Result is a verdict and the work that led to it.
type Result struct {
	Verdict Verdict
	// Depth counts the Var deductions, or in a tree the levels of types on the longest way down. A checker recurses once for each.
	Depth int64
	// Deductions counts Var and Super, or the distinct steps that Prove shows.
	Deductions int64
	// Reason, from Prove, names the subgoal that fails or recurs, or says why the answer is not known.
	Reason string
	// Limited tells, of an Unknown from Prove, that it met its limit and no point on which languages differ.
	Limited bool
}

const (
	// defaultSymbols bounds the memory of a query that grows for ever.
	defaultSymbols = 1 << 26
	// pollInterval is the number of Vars between looks at the context and at memory.
	pollInterval = 1 << 10
)

// A Solver answers queries against one class table. It is safe for concurrent use.
type Solver struct {
	program    *ir.Program
	variances  []ir.Variance
	supertypes supertypeIndex
	maxSymbols int
	// chains and declared describe the table: it has no feature, and it is of version 2.
	chains, declared bool
	table            func() *table
	notation         Notation
}

// New validates the program's class table and indexes it.
func New(program *ir.Program) (*Solver, error) {
	hierarchy, err := program.Hierarchy()
	if err != nil {
		return nil, err
	}
	variances := make([]ir.Variance, len(program.Classes))
	for c, class := range program.Classes {
		variances[c] = class.Variance
	}
	classes := &ir.Program{Classes: program.Classes}
	s := &Solver{program: program, variances: variances, notation: program, maxSymbols: defaultSymbols, chains: classes.Chains()}
	s.declared = slices.ContainsFunc(program.Classes, func(c ir.Class) bool { return c.Kind != ir.ByUse })
	s.table = sync.OnceValue(func() *table { return newTable(classes, hierarchy) })
	if s.chains {
		s.supertypes = newSupertypeIndex(program, hierarchy.Ancestors)
	}
	return s, nil
}

// Within returns a solver that gives up on a query of more than so many symbols.
func (s *Solver) Within(symbols int) *Solver {
	bounded := *s
	bounded.maxSymbols = symbols
	return &bounded
}

// A Notation spells types for people. A Program is one, which spells them as the text form does.
type Notation interface {
	// FormatUnder spells a type that may hold the given variables.
	FormatUnder(variables []ir.Variable, t ir.Type) string
	// NameOf returns that of an entry of the table.
	NameOf(class ir.Symbol) string
}

// In returns a solver whose steps and reasons spell types in another notation.
func (s *Solver) In(notation Notation) *Solver {
	other := *s
	other.notation = notation
	return &other
}

// Solve answers a query within limit deductions. It fails only on a malformed
// query or a cancelled context.
func (s *Solver) Solve(ctx context.Context, query ir.Query, limit int64) (Result, error) {
	if s.Proves(query) {
		// Stacks go much further than a graph does.
		if result, err := s.Prove(ctx, query, limit, nil); !result.Limited || !s.stacks(query) {
			return result, err
		}
	}
	return s.Trace(ctx, query, limit, nil)
}

// Proves reports whether Prove, and not Trace, shows how a query is answered. It does for all but the chains of version 1.
func (s *Solver) Proves(query ir.Query) bool { return s.declared || !s.stacks(query) }

func (s *Solver) stacks(query ir.Query) bool {
	return s.chains && (&ir.Program{Queries: []ir.Query{query}}).Chains()
}

// Trace answers a query of chains, and calls observe with the query and then after each deduction. It leaves any other to Prove.
func (s *Solver) Trace(ctx context.Context, query ir.Query, limit int64, observe func(Deduction)) (Result, error) {
	if !s.stacks(query) {
		return s.Prove(ctx, query, limit, nil)
	}
	if err := s.program.ValidateQuery(query); err != nil {
		return Result{}, err
	}
	run := &run{Solver: s, sub: reversed(query.Sub), super: reversed(query.Super), limit: limit, observe: observe}
	if observe != nil {
		observe(Deduction{Rule: Given, sub: run.sub, super: run.super})
	}
	for nextSnapshot := int64(1); run.Verdict == ""; {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		if len(run.sub)+len(run.super) > s.maxSymbols {
			run.Verdict = Unknown
			break
		}
		if run.Depth >= nextSnapshot {
			run.earlierSub = append(run.earlierSub[:0], run.sub...)
			run.earlierSuper = append(run.earlierSuper[:0], run.super...)
			nextSnapshot *= 2
		}
		run.Verdict = run.advance(min(nextSnapshot, run.Depth+pollInterval))
	}
	return run.Result, nil
}

// A run holds a query as two stacks, each with its head last.
type run struct {
	*Solver
	Result
	sub, super               []ir.Symbol
	earlierSub, earlierSuper []ir.Symbol
	mustBeEqual              bool
	limit                    int64
	observe                  func(Deduction)
	found                    map[[2]ir.Symbol]*supertype
}

// advance deduces until the given depth, and returns "" if the query is still open there.
func (r *run) advance(until int64) Verdict {
	sub, super := r.sub, r.super
	for r.Depth < until {
		from, head := sub[len(sub)-1], super[len(super)-1]
		if from != head {
			if r.mustBeEqual {
				return Reject
			}
			if head == ir.Top {
				return Accept
			}
			supertype := r.supertypes.find(from, head)
			if supertype == nil {
				supertype = r.search(from, head)
			}
			if supertype == nil {
				return Reject
			}
			if r.Deductions >= r.limit {
				return Unknown
			}
			sub = supertype.replaceHead(sub)
			r.Deductions++
			if r.observe != nil {
				r.observe(Deduction{Rule: Super, Class: from, Base: supertype.base, sub: sub, super: super})
			}
		}
		if len(super) == 1 {
			return Accept
		}
		if r.Deductions >= r.limit {
			return Unknown
		}
		sub = sub[:len(sub)-1]
		super = super[:len(super)-1]
		if variance := r.variances[head]; variance == ir.Invariant {
			r.mustBeEqual = true
		} else if variance == ir.Contravariant && !r.mustBeEqual {
			sub, super = super, sub
		}
		r.Depth++
		r.Deductions++
		if r.observe != nil {
			r.observe(Deduction{Rule: Var, Class: head, MustBeEqual: r.mustBeEqual, sub: sub, super: super})
		}
		if len(sub) == len(r.earlierSub) && !r.mustBeEqual && sameStack(super, r.earlierSuper) && sameStack(sub, r.earlierSub) {
			return Loop
		}
	}
	r.sub, r.super = sub, super
	return ""
}

// sameStack compares from the heads down, since that is where stacks differ.
func sameStack(a, b []ir.Symbol) bool {
	if len(a) != len(b) {
		return false
	}
	for i := len(a) - 1; i >= 0; i-- {
		if a[i] != b[i] {
			return false
		}
	}
	return true
}

func reversed(symbols []ir.Symbol) []ir.Symbol {
	clone := slices.Clone(symbols)
	slices.Reverse(clone)
	return clone
}
