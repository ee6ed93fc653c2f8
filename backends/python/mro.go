package python

import (
	"math"
	"slices"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Python's C3 merge can fail on a sound hierarchy, but not while every class's
// method resolution order agrees with one global order. Ours has subclasses
// before their ancestors, and Protocol and Generic each after all its descendants and before the rest.
type resolutionOrder struct {
	// rank is higher for the classes that come earlier.
	rank []int
	// generic marks the classes that descend from Generic.
	generic []bool
}

func newResolutionOrder(program *ir.Program, hierarchy *ir.Hierarchy) resolutionOrder {
	order := resolutionOrder{make([]int, len(program.Classes)), make([]bool, len(program.Classes))}
	for i, symbol := range hierarchy.Order {
		class, tier := program.Classes[symbol], 0
		if class.Kind == ir.Protocol {
			tier = 2
		} else if !class.Nullary {
			tier = 1
		}
		for _, base := range class.Bases {
			tier = max(tier, order.rank[base[0]]/len(program.Classes))
		}
		order.rank[symbol] = i + tier*len(program.Classes)
		order.generic[symbol] = tier > 0
	}
	return order
}

// bases returns each class's bases in the global order. A class keeps its own
// where they yield that order, and otherwise lists all its ancestors.
func (o resolutionOrder) bases(program *ir.Program, hierarchy *ir.Hierarchy) [][]ir.Type {
	descending := func(a, b ir.Type) int { return o.rank[b[0]] - o.rank[a[0]] }
	isNative := func(t ir.Type) bool { return program.Classes[t[0]].Native != "" }
	// lowest is the rank of the class that ends each class's own order.
	lowest := slices.Clone(o.rank)
	bases := make([][]ir.Type, len(program.Classes))
	for _, class := range hierarchy.Order {
		own := emit.DistinctBases(program.Classes[class])
		if program.Classes[class].AsWritten || slices.ContainsFunc(hierarchy.Ancestors[class], isNative) {
			// The order decides which member counts, and Python's own classes have their own.
			bases[class] = own
			continue
		}
		slices.SortFunc(own, descending)
		for i, base := range own {
			lowest[class] = min(lowest[class], lowest[base[0]])
			if i > 0 && lowest[own[i-1][0]] <= o.rank[base[0]] && bases[class] == nil {
				bases[class] = slices.SortedFunc(slices.Values(hierarchy.Ancestors[class]), descending)
			}
		}
		if bases[class] == nil {
			bases[class] = own
		}
	}
	return bases
}

// groupsOf cuts the bases of a wide class into groups, each to be inherited
// through a helper class, or returns nil. mypy's merge takes time cubic in the
// number of bases. Bases with ancestors stay put, since grouping could reorder those.
func groupsOf(program *ir.Program, bases []ir.Type) [][]ir.Type {
	const widest = 48
	if len(bases) <= widest || slices.ContainsFunc(bases, func(base ir.Type) bool {
		return len(base) == 1 || len(program.Classes[base[0]].Bases) > 0
	}) {
		return nil
	}
	return slices.Collect(slices.Chunk(bases, int(math.Sqrt(float64(len(bases))))+1))
}
