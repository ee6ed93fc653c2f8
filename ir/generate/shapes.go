package generate

import (
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// leaf returns a type without parts, unless it leads back to a declaration.
func (f *treeGenerator) leaf() ir.Type {
	switch {
	case len(f.recurring) > 0 && f.oneIn(3):
		return f.recursion()
	case f.parameters > 0 && !f.oneIn(3):
		return ir.Type{ir.ParamAt(f.random.IntN(f.parameters))}
	case len(f.variables) > 0 && f.oneIn(2):
		return ir.Type{ir.VariableForm.With(f.random.IntN(len(f.variables)))}
	case f.oneIn(14):
		return ir.Type{ir.Top}
	case f.has(ir.Bottoms) && f.oneIn(12):
		return ir.Type{ir.Bottom}
	default:
		plain := f.oneIn(2)
		return ir.Type{pick(f.random, f.entries(func(c *ir.Class) bool {
			return c.Nullary && (!plain || c.Kind == ir.Nominal) && f.isFinished(c)
		}))}
	}
}

func (f *treeGenerator) isFinished(c *ir.Class) bool {
	return !slices.ContainsFunc(f.recurring, func(symbol ir.Symbol) bool { return c == &f.Classes[symbol] })
}

// recursion mostly hands on the parameters as they are, so that a query does not grow.
func (f *treeGenerator) recursion() ir.Type {
	self := f.Self(pick(f.random, f.recurring))
	if len(self) > 1 && f.oneIn(6) {
		self[1+f.random.IntN(len(self)-1)] = pick(f.random, []ir.Symbol{ir.ParamAt(f.random.IntN(len(self) - 1)), 0, 1})
	}
	return self
}

// tree returns a type of at most the given depth.
func (f *treeGenerator) tree(depth int) ir.Type {
	if depth <= 0 {
		return f.leaf()
	}
	switch form := f.random.IntN(9); {
	case form < 2 && f.has(ir.Unions):
		return f.union(f.trees(f.length(2, 2, 2, 3), depth-1)...)
	case form == 2 && f.has(ir.Tuples):
		return ir.TupleForm.Of(f.trees(f.length(0, 1, 1, 2, 2, 2, 2, 3, 3), depth-1)...)
	case form == 3 && f.has(ir.Functions):
		return f.function(depth)
	default:
		return f.applied(pick(f.random, f.entries(func(c *ir.Class) bool { return !c.Nullary && f.isFinished(c) })), depth-1)
	}
}

// trees has one of the given depth, and the rest no deeper.
func (f *treeGenerator) trees(count, depth int) []ir.Type {
	trees := make([]ir.Type, count)
	deepest := f.random.IntN(max(count, 1))
	for i := range trees {
		if i == deepest {
			trees[i] = f.tree(depth)
		} else {
			trees[i] = f.tree(min(depth, f.random.IntN(3)/2))
		}
	}
	return trees
}

func (f *treeGenerator) applied(symbol ir.Symbol, depth int) ir.Type {
	return symbol.Of(f.trees(f.Arity(symbol), depth)...)
}

func (f *treeGenerator) function(depth int) ir.Type {
	return ir.FunctionForm.Of(f.trees(f.length(1, 1, 2, 2, 2, 2, 3, 3), depth-1)...)
}

// union leaves out what no programmer writes: an item twice, and a union within a union.
func (f *treeGenerator) union(items ...ir.Type) ir.Type {
	var flat []ir.Type
	for ; len(items) > 0; items = items[1:] {
		if item := items[0]; item[0].Form() == ir.UnionForm {
			items = slices.Concat(items[:1], f.Arguments(item), items[1:])
		} else if !slices.ContainsFunc(flat, func(other ir.Type) bool { return slices.Equal(item, other) }) {
			flat = append(flat, item)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return ir.UnionForm.Of(flat...)
}

func (f *treeGenerator) member() ir.Member {
	const letters = "abcdefghijklmnopqrstuvwxyz"
	member := ir.Member{
		Name:   letters[f.members%len(letters):][:1],
		Access: pick(f.random, []ir.Access{ir.Method, ir.Method, ir.Method, ir.Field, ir.ReadOnly, ir.ReadOnly}),
	}
	f.members++
	if member.Access == ir.Method {
		member.Type = f.function(1 + f.random.IntN(3)/2)
	} else {
		member.Type = f.tree(f.random.IntN(2))
	}
	return member
}
