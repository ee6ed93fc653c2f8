package probe

import (
	"math/bits"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine/batch"
	"github.com/subtyping-machines/subc/ir"
)

// Checkers count depth differently under different classes, so a depth is
// tested in several shapes. Every query has a table of its own, so that no
// cached result can shorten it.

// A shape builds a query of exactly the given depth, whose last deduction decides it.
type shape func(depth int64, accepted bool) batch.Job

const longestUnsplit = 16

// shapesAt leaves out the shapes that spell every level where they would be
// too long. Covariant and invariant nesting is kept shallow: it takes javac and
// pyrefly exponential time, which says nothing about their limit on depth.
func shapesAt(depth int64, spelling backends.Spelling) []shape {
	const longest = 256
	switch {
	case spelling == backends.Builtin && depth > longestUnsplit:
		// A builtin is no one's base, so no Part can stand for it.
		return []shape{underBuiltin}
	case depth > longest:
		return []shape{unfolding}
	case depth > longestUnsplit:
		return []shape{unfolding, nested(ir.Contravariant)}
	default:
		return []shape{unfolding, nested(ir.Contravariant), nested(ir.Covariant), nested(ir.Invariant)}
	}
}

// The classes that every shape starts with.
const (
	box ir.Symbol = iota
	parent
	child
	other
)

func boxTable(variance ir.Variance) *ir.Program {
	return &ir.Program{Classes: []ir.Class{
		box: {Name: "Box", Variance: variance}, parent: {Name: "Parent", Nullary: true},
		child: {Name: "Child", Nullary: true, Bases: []ir.Type{{parent}}}, other: {Name: "Other", Nullary: true},
	}}
}

// ends returns the innermost classes of the two sides, which decide the query.
func ends(variance ir.Variance, depth int64, accepted bool) (sub, super ir.Symbol) {
	switch {
	case !accepted:
		return other, parent
	case variance == ir.Invariant:
		return parent, parent
	case variance == ir.Contravariant && depth%2 == 1:
		return parent, child
	default:
		return child, parent
	}
}

// unfolding is like a machine's run: a short query over contravariant classes
// that takes a Super at every level. Fold0 unfolds to one Box, and each further
// Fold to two of the one before, with a Box between them.
func unfolding(depth int64, accepted bool) batch.Job {
	const fold0 = other + 1
	table := boxTable(ir.Contravariant)
	base := ir.Type{box, ir.Param}
	for i := range ir.Symbol(bits.Len64(uint64(depth))) {
		table.Classes = append(table.Classes, ir.Class{Name: "Fold" + strconv.Itoa(int(i)), Bases: []ir.Type{base}})
		base = ir.Type{fold0 + i, box, fold0 + i, ir.Param}
	}
	folded := func(levels int64, end ir.Symbol) ir.Type {
		var t ir.Type
		for i := range ir.Symbol(bits.Len64(uint64(levels / 2))) {
			if levels/2>>i&1 == 1 {
				t = append(t, fold0+i, box)
			}
		}
		if levels%2 == 1 {
			t = append(t, fold0)
		}
		return append(t, end)
	}
	sub, super := ends(ir.Contravariant, depth, accepted)
	return batch.Job{
		Table: table,
		Depth: depth,
		Query: ir.Query{Sub: folded(depth, sub), Super: slices.Concat(ir.Type{box}, folded(depth-1, super))},
	}
}

// underBuiltin is unfolding, with a class that a builtin can stand for after each Box.
func underBuiltin(depth int64, accepted bool) batch.Job {
	job := unfolding(depth/2, accepted)
	plain := ir.Symbol(len(job.Table.Classes))
	interleave := func(t ir.Type) (longer ir.Type) {
		for _, class := range t {
			longer = append(longer, class)
			if class == box {
				longer = append(longer, plain)
			}
		}
		return longer
	}
	for c, class := range job.Table.Classes {
		if len(class.Bases) > 0 {
			job.Table.Classes[c].Bases = []ir.Type{interleave(class.Bases[0])}
		}
	}
	job.Table.Classes = append(job.Table.Classes, ir.Class{Name: "Plain", Variance: ir.Covariant})
	odd := slices.Repeat(ir.Type{plain}, int(depth%2))
	job.Depth = depth
	job.Query = job.Query.Mapped(func(t ir.Type) ir.Type { return slices.Concat(odd, interleave(t)) })
	return job
}

// nested is Box<Box<...>> on both sides, around two classes that are or are not related.
func nested(variance ir.Variance) shape {
	return func(depth int64, accepted bool) batch.Job {
		sub, super := ends(variance, depth, accepted)
		boxes := slices.Repeat(ir.Type{box}, int(depth))
		return batch.Job{
			Table: boxTable(variance),
			Depth: depth,
			Query: ir.Query{Sub: append(slices.Clone(boxes), sub), Super: append(boxes, super)},
		}
	}
}

// distinct is nested, with a class of its own at each level.
func distinct(variance ir.Variance) shape {
	return func(depth int64, accepted bool) batch.Job {
		job := nested(variance)(depth, accepted)
		for level := range depth {
			class := ir.Symbol(len(job.Table.Classes))
			job.Table.Classes = append(job.Table.Classes, ir.Class{Name: "Box" + strconv.FormatInt(level, 10), Variance: variance})
			job.Query.Sub[level], job.Query.Super[level] = class, class
		}
		return job
	}
}

// plainShapesAt repeats no class. It leaves covariance out of the inferred spelling, where a class may then not use its parameter.
func plainShapesAt(depth int64, spelling backends.Spelling) []shape {
	if depth > longestUnsplit || spelling == backends.Inferred {
		return []shape{distinct(ir.Contravariant)}
	}
	return []shape{distinct(ir.Contravariant), distinct(ir.Covariant)}
}

// cyclic is C x : N N C Z, whose query leads back to itself.
func cyclic() batch.Job { return endless(ir.Type{0, 0, 1, 2}) }

// expanding is the paper's listing, C x : N N C C x, whose query grows for ever.
func expanding() batch.Job { return endless(ir.Type{0, 0, 1, 1, ir.Param}) }

func endless(base ir.Type) batch.Job {
	const n, c, z = 0, 1, 2
	table := &ir.Program{Classes: []ir.Class{
		{Name: "N"},
		{Name: "C", Variance: ir.Invariant, Bases: []ir.Type{base}},
		{Name: "Z", Nullary: true},
	}}
	return batch.Job{Table: table, Query: ir.Query{Sub: ir.Type{c, z}, Super: ir.Type{n, c, z}}}
}
