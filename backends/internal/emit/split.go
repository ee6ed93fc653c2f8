package emit

import (
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
)

// A long type is cut into pieces of about PartLength classes, the last of up to
// LongestPart. pyrefly takes time exponential in the nesting of one piece.
const (
	PartLength  = 12
	LongestPart = 16
)

// SplitQueries cuts the long chains of queries into pieces, since parsers recurse on each
// bracket. A piece becomes a class that inherits from it. That changes neither
// verdict nor depth where the piece will surface on the subtype side, so types
// are cut only there, and never at a builtin. Each new class has one base and comes after the old ones.
func SplitQueries(program *ir.Program, builtins Builtins) *ir.Program {
	if !program.Chains() {
		return program
	}
	split := &ir.Program{Classes: slices.Clone(program.Classes)}
	taken := map[string]bool{}
	for _, class := range program.Classes {
		taken[class.Name] = true
	}
	cut := func(t ir.Type, subtypeSide ir.Variance) ir.Type {
		var cuts []int
		position, last := ir.Covariant, 0
		for i, class := range t[:len(t)-1] {
			if position == subtypeSide && !builtins.Has(class) && i-last >= PartLength && len(t)-i > LongestPart-PartLength {
				cuts = append(cuts, i)
				last = i
			}
			position = position.Then(program.Classes[class].Variance)
		}
		rest, end := ir.Type{}, len(t)
		for _, at := range slices.Backward(cuts) {
			name := "Part" + strconv.Itoa(len(split.Classes)-len(program.Classes)+1)
			for taken[name] {
				name += "_"
			}
			split.Classes = append(split.Classes, ir.Class{Name: name, Nullary: true, Bases: []ir.Type{slices.Concat(t[at:end], rest)}})
			rest = ir.Type{ir.Symbol(len(split.Classes) - 1)}
			end = at
		}
		return slices.Concat(t[:end], rest)
	}
	for _, query := range program.Queries {
		split.Queries = append(split.Queries, ir.Query{Sub: cut(query.Sub, ir.Covariant), Super: cut(query.Super, ir.Contravariant)})
	}
	return split
}

// ExplainParts tells the reader of a file what the classes from SplitQueries are.
func (w *Writer) ExplainParts() {
	w.Line()
	w.Comment("Each Part stands for the rest of a query's type that is too long to write out.")
}

// DistinctBases drops the repeats among a class's bases, which every language refuses.
func DistinctBases(class ir.Class) []ir.Type {
	seen := make(map[ir.Symbol]bool, len(class.Bases))
	return slices.DeleteFunc(slices.Clone(class.Bases), func(base ir.Type) bool {
		repeated := seen[base[0]]
		seen[base[0]] = true
		return repeated
	})
}
