package known

import (
	"context"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/sides"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A Failure is a table of one query, the solver's result, and what a checker said.
type Failure struct {
	Program *ir.Program
	solve.Result
	IllFormed bool
	Spelling  backends.Spelling
	Actual    checkers.Verdict
	Note      string
}

// says fits the refusals that hold a text.
func says(text string) func(Failure) bool {
	return func(f Failure) bool { return f.Actual == checkers.Refused && strings.Contains(f.Note, text) }
}

// is reports whether a well-formed case got a verdict, in one of the spellings if any are given.
func (f Failure) is(actual checkers.Verdict, spellings ...backends.Spelling) bool {
	return !f.IllFormed && f.Actual == actual && (len(spellings) == 0 || slices.Contains(spellings, f.Spelling))
}

func (f Failure) query() ir.Query { return f.Program.Queries[0] }

// count is the number of deductions that pass a test.
func (f Failure) count(test func(solve.Deduction) bool) (count int) {
	// An ill-formed table has no deductions, and nothing cancels a trace this short.
	if solver, err := solve.New(f.Program); err == nil {
		_, _ = solver.Trace(context.Background(), f.query(), f.Deductions, func(d solve.Deduction) {
			if test(d) {
				count++
			}
		})
	}
	return count
}

func (f Failure) supers() int {
	return f.count(func(d solve.Deduction) bool { return d.Rule == solve.Super })
}

// equalities counts the Vars under an invariant class.
func (f Failure) equalities() int {
	return f.count(func(d solve.Deduction) bool { return d.MustBeEqual })
}

// nesting is the length of the query's longer side.
func (f Failure) nesting() int { return max(len(f.query().Sub), len(f.query().Super)) }

// hasRule reports whether some base of some class passes a test.
func (f Failure) hasRule(test func(class ir.Symbol, base ir.Type) bool) bool {
	for c, class := range f.Program.Classes {
		if slices.ContainsFunc(class.Bases, func(base ir.Type) bool { return test(ir.Symbol(c), base) }) {
			return true
		}
	}
	return false
}

// mixesWildcards says that a rule puts a parameter directly under a class of the opposite variance.
func (f Failure) mixesWildcards() bool {
	return f.hasRule(func(class ir.Symbol, base ir.Type) bool {
		return base.Open() && len(base) > 2 && f.Program.Classes[class].Variance.Then(f.Program.Classes[base[len(base)-2]].Variance) == ir.Contravariant
	})
}

// mutuallyEndless says that the query has no end if equality is tested as subtyping both ways.
func (f Failure) mutuallyEndless() bool {
	hierarchy, err := f.Program.Hierarchy()
	return err == nil && f.equalities() > 0 && !(&mutual{f.Program, hierarchy, 1000 + int(f.Depth)}).ends(f.query().Sub, f.query().Super)
}

// layered is the detour in which no class is named in the bases of its ancestors.
func layered(program *ir.Program) *ir.Program {
	hierarchy, _ := program.Inheritance()
	return sides.Layer(program, hierarchy)
}

// mutual follows a query as Python's checkers do, with both subtypings under an invariant class.
type mutual struct {
	program   *ir.Program
	hierarchy *ir.Hierarchy
	fuel      int
}

func (m *mutual) ends(sub, super ir.Type) bool {
	if m.fuel--; m.fuel < 0 {
		return false
	}
	if sub[0] == ir.Top || len(super) == 1 || slices.Equal(sub, super) {
		return true
	}
	for _, ancestor := range m.hierarchy.Ancestors[sub[0]] {
		if ancestor[0] == super[0] {
			sub = ancestor.Apply(sub[1:])
			break
		}
	}
	variance := m.program.Classes[super[0]].Variance
	return sub[0] != super[0] ||
		(variance == ir.Contravariant || m.ends(sub[1:], super[1:])) && (variance == ir.Covariant || m.ends(super[1:], sub[1:]))
}

// meetsAClassTwice says that the derivation has two Vars under one class.
func (f Failure) meetsAClassTwice() bool {
	met := map[ir.Symbol]int{}
	return f.count(func(d solve.Deduction) bool {
		if d.Rule == solve.Var {
			met[d.Class]++
		}
		return d.Rule == solve.Var && met[d.Class] > 1
	}) > 0
}

// nestsParameter says that a base has the parameter under two classes or more.
func (f Failure) nestsParameter() bool {
	return f.hasRule(func(_ ir.Symbol, base ir.Type) bool { return base.Open() && len(base) > 2 })
}

// circularVariance says that inferring a class's variance from its bases leads back to the class.
func (f Failure) circularVariance() bool {
	return f.hasRule(func(class ir.Symbol, base ir.Type) bool {
		reached := map[ir.Symbol]bool{}
		for open := []ir.Type{base}; len(open) > 0; open = open[1:] {
			for _, symbol := range open[0] {
				if open[0].Open() && symbol >= 0 && !reached[symbol] {
					reached[symbol], open = true, append(open, f.Program.Classes[symbol].Bases...)
				}
			}
		}
		return reached[class]
	})
}

// leavesAParameterUnused says that the table has a class that the inferred spelling gives no member.
func (f Failure) leavesAParameterUnused() bool {
	for c, class := range f.Program.Classes {
		if !class.Nullary && class.Variance == ir.Covariant && len(class.Bases) == 0 && !f.hasRule(func(_ ir.Symbol, base ir.Type) bool { return base[0] == ir.Symbol(c) }) {
			return true
		}
	}
	return false
}

// longestType is the nesting of the deepest type on the way.
func (f Failure) longestType() (longest int) {
	f.count(func(d solve.Deduction) bool {
		longest = max(longest, len(d.Query().Sub), len(d.Query().Super))
		return false
	})
	return longest
}
