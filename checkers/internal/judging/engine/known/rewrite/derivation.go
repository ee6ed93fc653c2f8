package rewrite

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// These rewritings follow the derivation of the last query.

// A step is one of that derivation, with its subgoal.
type step struct {
	solve.Step
	ir.Query
	program *ir.Program
	// above is the step whose premise this is, or nil.
	above *step
	// firstPart is the Part of its own first premise. In a rejection, that is the one which fails.
	firstPart string
}

func stepsOf(program *ir.Program) (steps []step) {
	const most, longest = 1000, 200
	if solver, err := solve.New(program); err == nil {
		_, _ = solver.Prove(context.Background(), lastQuery(program), most, func(s solve.Step) {
			if query, whole := s.Query(longest); whole && len(steps) < most {
				next := step{Step: s, Query: query, program: program}
				for i := len(steps) - 1; i >= 0 && next.above == nil; i-- {
					if steps[i].Level < s.Level {
						next.above = &steps[i]
					}
				}
				if last := len(steps) - 1; last >= 0 && steps[last].Level < s.Level {
					steps[last].firstPart = s.Part
				}
				steps = append(steps, next)
			}
		})
	}
	return steps
}

func lastQuery(program *ir.Program) ir.Query { return program.Queries[len(program.Queries)-1] }

func (s step) sides() ir.Type { return slices.Concat(s.Sub, s.Super) }

// under reports whether some step on the way down to this one passes a test.
func (s step) under(test func(step) bool) bool {
	return s.above != nil && (test(*s.above) || s.above.under(test))
}

// ifStep returns a rewriting that applies only if some step passes a test.
func ifStep(test func(step) bool, rewrite Rewriting) Rewriting {
	return func(program *ir.Program) *ir.Program {
		if !slices.ContainsFunc(stepsOf(program), test) {
			return nil
		}
		return cmp.Or(rewrite(program), program)
	}
}

// InTurn returns the rewriting that applies each of two, where it has a trigger.
func InTurn(first, second Rewriting) Rewriting {
	return func(program *ir.Program) *ir.Program {
		out := first(program)
		return cmp.Or(second(cmp.Or(out, program)), out)
	}
}

func somePart(program *ir.Program, t ir.Type, test func(ir.Type) bool) bool {
	for at := range t {
		if test(program.Subtree(t, at)) {
			return true
		}
	}
	return false
}

// subgoalBelow returns the rewriting that asks only for the subgoal under the last step that passes a test.
// It suits a wrong acceptance, where every step fails.
func subgoalBelow(test func(step) bool) Rewriting {
	return func(program *ir.Program) *ir.Program {
		steps := stepsOf(program)
		for i, last := range slices.Backward(steps) {
			if !test(last) {
				continue
			}
			if i+1 == len(steps) || steps[i+1].Level <= last.Level {
				return program
			}
			return withSubgoalAsQuery(program, steps[i+1])
		}
		return nil
	}
}

// subgoalAt is like subgoalBelow, but keeps the step itself.
func subgoalAt(test func(step) bool) Rewriting {
	return func(program *ir.Program) *ir.Program {
		for _, last := range slices.Backward(stepsOf(program)) {
			if test(last) {
				return withSubgoalAsQuery(program, last)
			}
		}
		return nil
	}
}

// withSubgoalAsQuery puts a step's subgoal in the place of the last query.
func withSubgoalAsQuery(program *ir.Program, s step) *ir.Program {
	out := &ir.Program{Classes: slices.Clone(program.Classes), Queries: slices.Clone(program.Queries)}
	if s.BothWays {
		cell := declare(out, ir.Class{Kind: ir.Nominal, Variance: ir.Invariant})
		s.Sub = cell.Of(s.Sub)
		s.Super = cell.Of(s.Super)
	}
	out.Queries[len(out.Queries)-1] = s.Query
	return edit.Reached(out)
}

// equated returns the rewriting that spells alike the two sides of each equivalence that passes a test.
// It suits a wrong rejection, where every step holds.
func equated(test func(step) bool) Rewriting {
	const most = 8
	return func(original *ir.Program) *ir.Program {
		program := original
		for round := range most {
			steps := stepsOf(program)
			steps = append(steps, invariantArguments(steps)...)
			at := slices.IndexFunc(steps, func(s step) bool { return s.Rule == solve.BothWays && test(s) })
			if at < 0 {
				return ifChanged(program, round > 0)
			}
			program = unified(program, steps[at].Sub, steps[at].Super)
		}
		return original
	}
}

// invariantArguments lists the equivalences that a checker meets if it compares two uses of one protocol by their arguments.
func invariantArguments(steps []step) (found []step) {
	for _, s := range steps {
		if s.Rule != solve.Members || s.Sub[0] < 0 {
			continue
		}
		hierarchy, _ := s.program.Inheritance()
		for _, view := range append([]ir.Type{s.program.Self(s.Sub[0])}, hierarchy.Ancestors[s.Sub[0]]...) {
			if view[0] != s.Super[0] {
				continue
			}
			subs := s.program.Arguments(view.Substitute(s.program.Arguments(s.Sub)))
			supers := s.program.Arguments(s.Super)
			for place, use := range s.program.Usage()[view[0]] {
				if use == ir.BothWays && !slices.Equal(subs[place], supers[place]) {
					equivalence := ir.Query{Sub: subs[place], Super: supers[place]}
					found = append(found, step{Step: solve.Step{Rule: solve.BothWays, BothWays: true}, Query: equivalence, program: s.program})
				}
			}
		}
	}
	return found
}

// unified puts one declaration for the other where two types differ first, or else one type for the other.
func unified(program *ir.Program, kept, dropped ir.Type) *ir.Program {
	at := 0
	for at+1 < min(len(kept), len(dropped)) && kept[at] == dropped[at] {
		at++
	}
	a, b := kept[at], dropped[at]
	isStructural := a >= 0 && !program.Classes[a].Kind.IsClass()
	if isStructural && program.Is(b, program.Classes[a].Kind) && program.Arity(a) == program.Arity(b) {
		// One of the two may inherit from the other.
		if merged := edit.Types(program, edit.Renaming(map[ir.Symbol]ir.Symbol{max(a, b): min(a, b)})); merged.Validate() == nil {
			return merged
		}
	}
	if len(dropped) < len(kept) {
		kept, dropped = dropped, kept
	}
	replaced := edit.Replace(program, dropped, kept)
	if replaced.Validate() != nil {
		replaced.Classes = program.Classes
	}
	return replaced
}

// unshared returns the rewriting that gives the earlier queries their own copies of whatever leads to a recursive declaration of a kind.
func unshared(kind ir.Kind) Rewriting {
	return func(program *ir.Program) *ir.Program {
		if len(program.Queries) < 2 {
			return nil
		}
		cycles := program.Cycles()
		shared := edit.Leading(program, func(class ir.Symbol) bool { return cycles[class] != 0 && program.Is(class, kind) })
		if !slices.ContainsFunc(slices.Concat(lastQuery(program).Types()...), func(symbol ir.Symbol) bool { return shared[symbol] }) {
			return nil
		}
		out, rename := withCopies(program, shared)
		for i, query := range program.Queries[:len(program.Queries)-1] {
			out.Queries[i] = query.Mapped(rename)
		}
		return edit.Reached(out)
	}
}

// withCopies declares some entries again. The copies name each other, and the function renames a type to use them.
func withCopies(program *ir.Program, shared map[ir.Symbol]bool) (*ir.Program, func(ir.Type) ir.Type) {
	out := edit.Types(program, slices.Clone)
	copies := map[ir.Symbol]ir.Symbol{}
	for _, class := range slices.Sorted(maps.Keys(shared)) {
		copies[class] = declare(out, program.Classes[class])
	}
	for _, copied := range copies {
		out.Classes[copied] = out.Classes[copied].Mapped(edit.Renaming(copies))
	}
	return out, edit.Renaming(copies)
}

// ifBasesRecur applies a rewriting to a program of trees in which a class with bases leads back to itself.
func ifBasesRecur(rewrite Rewriting) Rewriting {
	return func(program *ir.Program) *ir.Program {
		cycles := program.Cycles()
		isRecursiveHeir := func(symbol ir.Symbol, class *ir.Class) bool { return cycles[symbol] != 0 && len(class.Bases) > 0 }
		if program.Chains() || ifSome(program, isRecursiveHeir) == nil {
			return nil
		}
		return rewrite(program)
	}
}
