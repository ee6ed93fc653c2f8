package emit

import (
	"maps"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir"
)

// Narrow spells the heads of wide classes' bases as numerals, which helper classes
// read a digit at a time. No verdict changes, but each further digit takes two more
// Vars. Only a table without transitive
// inheritance is changed, since there no two classes can offer the same digit.
func Narrow(program *ir.Program) *ir.Program {
	const widest, base = 40, 7
	var coded ir.Type
	for _, class := range program.Classes {
		for _, supertype := range class.Bases {
			head := program.Classes[supertype[0]]
			if len(head.Bases) > 0 {
				return program
			}
			if len(class.Bases) > widest && !head.Nullary && head.Variance == ir.Contravariant {
				coded = append(coded, supertype[0])
			}
		}
	}
	coded = slices.Compact(slices.Sorted(slices.Values(coded)))
	if len(coded) <= widest {
		return program
	}
	n := &narrowing{Program: &ir.Program{Classes: slices.Clone(program.Classes)}, numerals: map[ir.Symbol]ir.Type{}}
	n.pad = n.declare(ir.Class{Name: "Pad"})
	for digit := range base {
		n.declare(ir.Class{Name: "Digit" + strconv.Itoa(digit)})
	}
	digits := len(strconv.FormatInt(int64(len(coded)-1), base))
	for number, class := range coded {
		for range digits {
			n.numerals[class] = append(ir.Type{n.pad, n.pad + 1 + ir.Symbol(number%base)}, n.numerals[class]...)
			number /= base
		}
		n.numerals[class] = n.numerals[class][1:]
	}
	for c, class := range program.Classes {
		var bases []ir.Type
		for _, supertype := range DistinctBases(class) {
			bases = append(bases, n.spell(supertype))
		}
		n.dispatch(ir.Symbol(c), bases)
	}
	for _, query := range program.Queries {
		n.Queries = append(n.Queries, ir.Query{Sub: n.spell(query.Sub), Super: n.spell(query.Super)})
	}
	return n.Program
}

// Narrowed applies Narrow if the options ask for it.
func Narrowed(program *ir.Program, hierarchy *ir.Hierarchy, options backends.Options) (*ir.Program, *ir.Hierarchy) {
	if !options.Narrow || options.IllFormed || !program.Chains() {
		return program, hierarchy
	}
	// Only a clash with a user's name could make the narrow table ill-formed.
	if narrow := Narrow(program); narrow != program {
		if inherited, err := narrow.Hierarchy(); err == nil {
			return narrow, inherited
		}
	}
	return program, hierarchy
}

type narrowing struct {
	*ir.Program
	// pad stands between two digits, so that a numeral is contravariant as its class was.
	pad      ir.Symbol
	numerals map[ir.Symbol]ir.Type
}

// declare keeps the new name apart from any that a user gave.
func (n *narrowing) declare(class ir.Class) ir.Symbol {
	class.Name += "_n" + strconv.Itoa(len(n.Classes))
	n.Classes = append(n.Classes, class)
	return ir.Symbol(len(n.Classes) - 1)
}

func (n *narrowing) spell(t ir.Type) (spelt ir.Type) {
	for _, class := range t {
		if numeral, coded := n.numerals[class]; coded {
			spelt = append(spelt, numeral...)
		} else {
			spelt = append(spelt, class)
		}
	}
	return spelt
}

// dispatch gives a class its bases, with a helper for those that start with the same digit.
func (n *narrowing) dispatch(class ir.Symbol, bases []ir.Type) {
	byHead := map[ir.Symbol][]ir.Type{}
	for _, base := range bases {
		byHead[base[0]] = append(byHead[base[0]], base)
	}
	n.Classes[class].Bases = nil
	for _, head := range slices.Sorted(maps.Keys(byHead)) {
		base := byHead[head][0]
		if sharing := byHead[head]; len(sharing) > 1 {
			helper := n.declare(ir.Class{
				Name:     n.Classes[class].Name,
				Nullary:  n.Classes[class].Nullary,
				Variance: n.Classes[class].Variance,
			})
			for i := range sharing {
				sharing[i] = sharing[i][2:]
			}
			n.dispatch(helper, sharing)
			base = append(ir.Type{head, n.pad}, n.Self(helper)...)
		}
		n.Classes[class].Bases = append(n.Classes[class].Bases, base)
	}
}
