package generate

import (
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A side is one stack of a derivation in progress. Below its known classes
// lies the part of the query that is not chosen yet, unless a closed base has discarded it.
type side struct {
	known ir.Type
	grows *ir.Type
}

func (s *side) choose(symbol ir.Symbol) {
	s.known = append(s.known, symbol)
	*s.grows = append(*s.grows, symbol)
}

// Query returns a query over a table from Table that is likely to hold at about
// the given depth. Two random types would differ at once, so it runs the
// derivation and chooses each class only when the derivation reaches it.
func Query(random *rand.Rand, table *ir.Program, depth int) (ir.Query, error) {
	hierarchy, err := table.Hierarchy()
	if err != nil {
		return ir.Query{}, err
	}
	g := newGenerator(random, table)
	var query ir.Query
	sub := side{grows: &query.Sub}
	super := side{grows: &query.Super}
	// Several checkers take time exponential in the depth under an invariant class.
	const overrun, deepestEquality = 20, 12
	for level, equal := 0, false; level < depth+overrun; level++ {
		class, supertype := g.step(hierarchy, sub, super, equal, level >= depth)
		if supertype == nil {
			break
		}
		if len(sub.known) == 0 {
			sub.choose(class)
		}
		if len(super.known) == 0 {
			super.choose(supertype[0])
		}
		if len(supertype) == 1 {
			break
		}
		if supertype.Open() {
			sub.known = slices.Concat(supertype[1:len(supertype)-1], sub.known[1:])
		} else {
			sub = side{known: supertype[1:]}
		}
		super.known = super.known[1:]
		variance := table.Classes[supertype[0]].Variance
		if !equal && variance == ir.Invariant {
			equal = true
			depth = min(depth, level+deepestEquality)
		} else if !equal && variance == ir.Contravariant {
			sub, super = super, sub
		}
	}
	for _, t := range []*ir.Type{&query.Sub, &query.Super} {
		if last := len(*t) - 1; last < 0 || (*t)[last] >= 0 && !table.Classes[(*t)[last]].Nullary {
			*t = append(*t, g.chain(random.IntN(2), false)...)
		}
	}
	return query, nil
}

// step picks a class and a supertype of it that fit the heads known so far. It
// favours inheritance, and goes on or ends as it is told where there is a choice.
func (g *generator) step(hierarchy *ir.Hierarchy, sub, super side, equal, finish bool) (class ir.Symbol, supertype ir.Type) {
	best := -1
	for c := range ir.Symbol(len(g.table.Classes)) {
		options := []ir.Type{g.table.Self(c)}
		if !equal {
			options = append(options, hierarchy.Ancestors[c]...)
			if finish {
				options = append(options, ir.Type{ir.Top})
			}
		}
		for _, option := range options {
			if len(sub.known) > 0 && sub.known[0] != c || len(super.known) > 0 && super.known[0] != option[0] {
				continue
			}
			score := g.random.IntN(100)
			if option[0] != c && option[0] != ir.Top {
				score += 25
			}
			if option[0] >= 0 && g.table.Classes[option[0]].Variance == ir.Invariant {
				score -= min(score, 30)
			}
			if option.Open() != finish {
				score += 200
			}
			if score > best {
				best = score
				class = c
				supertype = option
			}
		}
	}
	return class, supertype
}

// NearMiss returns the query with one class changed, most often near the end of a side.
func NearMiss(random *rand.Rand, table *ir.Program, query ir.Query) ir.Query {
	g := newGenerator(random, table)
	changed := ir.Query{Sub: slices.Clone(query.Sub), Super: slices.Clone(query.Super)}
	t := pick(random, []ir.Type{changed.Sub, changed.Super})
	if at := len(t) - 1 - random.IntN(min(len(t), 4)); at == len(t)-1 {
		t[at] = pick(random, append(g.nullary, ir.Top))
	} else {
		t[at] = pick(random, g.unary)
	}
	return changed
}
