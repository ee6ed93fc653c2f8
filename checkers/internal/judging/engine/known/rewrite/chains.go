package rewrite

import (
	"context"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/sides"
	"github.com/subtyping-machines/subc/ir/solve"
)

// These rewritings are for a single query of chains.

// A link is one deduction, with the query that it leaves.
type link struct {
	solve.Deduction
	ir.Query
}

func linksOf(program *ir.Program) (links []link) {
	const longest = 2000
	if solver, err := solve.New(program); err == nil && len(program.Queries) == 1 && program.Chains() {
		_, _ = solver.Trace(context.Background(), program.Queries[0], longest, func(d solve.Deduction) {
			links = append(links, link{d, d.Query()})
		})
	}
	return links
}

// layered names no class in the bases of its ancestors.
func layered(program *ir.Program) *ir.Program {
	hierarchy, err := program.Hierarchy()
	if err != nil || !program.Chains() {
		return nil
	}
	out := sides.Layer(program, hierarchy)
	// Under an invariant class a name cannot be split, so a cycle of such names stays.
	isCycle := func(cycle int) bool { return cycle != 0 }
	if links := linksOf(program); links != nil && slices.ContainsFunc(out.Cycles()[:len(program.Classes)], isCycle) {
		return unrolled(program, links, false)
	}
	return out
}

// unrolled rebuilds a query from its end. Each Super gets a class of its own with one closed base, and no other
// base is left. If apart is set, each Var gets a class of its own too.
func unrolled(program *ir.Program, links []link, apart bool) *ir.Program {
	out := &ir.Program{Classes: slices.Clone(program.Classes)}
	for c := range out.Classes {
		out.Classes[c].Bases = nil
	}
	query := links[len(links)-1].Query
	for i := len(links) - 1; i > 0; i-- {
		class := links[i].Class
		if links[i].Rule == solve.Super {
			query.Sub = ir.Type{declare(out, ir.Class{Kind: out.Classes[class].Kind, Nullary: true, Bases: []ir.Type{query.Sub}})}
			continue
		}
		if out.Classes[class].Variance == ir.Contravariant && !links[i].MustBeEqual {
			query.Sub, query.Super = query.Super, query.Sub
		}
		if apart {
			class = declare(out, out.Classes[class])
		}
		query = ir.Query{Sub: class.Of(query.Sub), Super: class.Of(query.Super)}
	}
	out.Queries = []ir.Query{query}
	return out
}

// declare adds a class under a name of its own.
func declare(program *ir.Program, class ir.Class) ir.Symbol {
	class.Name = "New" + strconv.Itoa(len(program.Classes))
	for slices.ContainsFunc(program.Classes, func(other ir.Class) bool { return other.Name == class.Name }) {
		class.Name += "_"
	}
	program.Classes = append(program.Classes, class)
	return ir.Symbol(len(program.Classes) - 1)
}

// withoutMixedWildcards substitutes beforehand, if a Super puts a parameter directly under a class of the opposite variance.
func withoutMixedWildcards(program *ir.Program) *ir.Program {
	links := linksOf(program)
	if links == nil {
		return subgoalBelow(substitutesIntoWildcard)(program)
	}
	if !slices.ContainsFunc(links, func(l link) bool {
		return l.Rule == solve.Super && l.Base.Open() && len(l.Base) > 2 &&
			program.Classes[l.Class].Variance.Then(program.Classes[l.Base[len(l.Base)-2]].Variance) == ir.Contravariant
	}) {
		return nil
	}
	return unrolled(program, links, false)
}

// withoutBasesUnderEquality leaves nothing to follow for a checker that tests equality as subtyping both ways.
func withoutBasesUnderEquality(program *ir.Program) *ir.Program {
	links := linksOf(program)
	if len(links) == 0 || !links[len(links)-1].MustBeEqual {
		return nil
	}
	if last := links[len(links)-1]; !slices.ContainsFunc(slices.Concat(last.Sub, last.Super), func(class ir.Symbol) bool {
		return class >= 0 && len(program.Classes[class].Bases) > 0
	}) {
		return nil
	}
	return unrolled(program, links, false)
}

// withoutNestedClass gives each level a class of its own, if two Vars have the same.
func withoutNestedClass(program *ir.Program) *ir.Program {
	links, met := linksOf(program), map[ir.Symbol]bool{}
	for _, l := range links {
		if l.Rule == solve.Var && met[l.Class] {
			return unrolled(program, links, true)
		}
		met[l.Class] = met[l.Class] || l.Rule == solve.Var
	}
	return nil
}

// lastLevels returns the rewriting that starts a derivation just before its end, if it has at least so many links that pass a test.
func lastLevels(least int, counts func(link) bool) Rewriting {
	const kept = 6
	return func(program *ir.Program) *ir.Program {
		links := linksOf(program)
		if len(slices.DeleteFunc(slices.Clone(links), func(l link) bool { return !counts(l) })) < least {
			return nil
		}
		links = links[max(len(links)-kept, 0):]
		out := &ir.Program{Classes: slices.Clone(program.Classes), Queries: []ir.Query{links[0].Query}}
		if query := &out.Queries[0]; links[0].MustBeEqual {
			cell := declare(out, ir.Class{Kind: out.Classes[0].Kind, Variance: ir.Invariant})
			query.Sub = cell.Of(query.Sub)
			query.Super = cell.Of(query.Super)
		}
		return out
	}
}

// longerThan matches the links that have a type of more than so many levels.
func longerThan(levels int) func(link) bool {
	return func(l link) bool { return max(len(l.Sub), len(l.Super)) > levels }
}

// shortened is lastLevels, with the ends of the types cut off too, if some type on the way is longer than so many levels.
func shortened(levels int) Rewriting {
	return func(program *ir.Program) *ir.Program {
		out := lastLevels(1, longerThan(levels))(program)
		if out == nil {
			return nil
		}
		links := linksOf(out)
		last := &links[len(links)-1].Query
		for _, side := range []*ir.Type{&last.Sub, &last.Super} {
			if len(*side) > 2 {
				*side = ir.Type{(*side)[0], ir.Top}
			}
		}
		return unrolled(out, links, false)
	}
}

func isVar(l link) bool { return l.Rule == solve.Var }

func isEquality(l link) bool { return l.MustBeEqual }
