// Package generate makes seeded random machines, class tables and queries, for
// fuzzing checkers and for property tests.
//
// Two random types are almost never subtypes, and fail at their heads, which tests little. So a query is made from one type and a
// variation of it. From List[Cat], with a covariant List, going up gives List[Animal], which makes a query that holds. A near miss goes
// the wrong way at one place, and so fails only deep inside. The answer always comes from the solver, and never from the making.
package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// Table returns a well-formed class table without queries. It has all three
// variances, transitive inheritance and at least two nullary classes, and may be expansive.
func Table(random *rand.Rand) *ir.Program {
	table := &ir.Program{}
	unary, nullary := 2+random.IntN(5), 2+random.IntN(2)
	// Tables of one variance reach the greatest depths, and mixed ones the most corners.
	variances := pick(random, [][]ir.Variance{
		{ir.Contravariant},
		{ir.Contravariant, ir.Covariant},
		{ir.Contravariant, ir.Contravariant, ir.Covariant, ir.Covariant, ir.Invariant},
		{ir.Contravariant, ir.Covariant, ir.Invariant},
	})
	for i := range unary + nullary {
		class := ir.Class{Name: string(rune('A' + i)), Nullary: i >= unary}
		if !class.Nullary {
			class.Variance = pick(random, variances)
		}
		table.Classes = append(table.Classes, class)
	}
	g := newGenerator(random, table)
	for wanted, tries := 2+random.IntN(8), 0; table.Rules() < wanted && tries < 60; tries++ {
		class := &table.Classes[random.IntN(len(table.Classes))]
		base := g.chain(random.IntN(5), !class.Nullary && random.IntN(5) > 0)
		if slices.ContainsFunc(class.Bases, func(other ir.Type) bool { return other[0] == base[0] }) {
			continue
		}
		class.Bases = append(class.Bases, base)
		if table.Validate() != nil {
			class.Bases = class.Bases[:len(class.Bases)-1]
		}
	}
	return table
}

type generator struct {
	random         *rand.Rand
	table          *ir.Program
	unary, nullary []ir.Symbol
}

func newGenerator(random *rand.Rand, table *ir.Program) *generator {
	g := &generator{random: random, table: table}
	for c, class := range table.Classes {
		if class.Nullary {
			g.nullary = append(g.nullary, ir.Symbol(c))
		} else {
			g.unary = append(g.unary, ir.Symbol(c))
		}
	}
	return g
}

func pick[T any](random *rand.Rand, from []T) T { return from[random.IntN(len(from))] }

func (g *generator) chain(length int, open bool) ir.Type {
	var t ir.Type
	for range length {
		t = append(t, pick(g.random, g.unary))
	}
	if open && length > 0 {
		return append(t, ir.Param)
	}
	if length > 0 && g.random.IntN(5) == 0 {
		return append(t, ir.Top)
	}
	return append(t, pick(g.random, g.nullary))
}
