package emit

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir"
)

// Around is the text on the two sides of a builtin type's argument.
type Around struct{ Before, After string }

// Builtins holds the classes that the language's own types stand for.
type Builtins map[ir.Symbol]Around

// Has reports whether a class is replaced, and so is not to be declared.
func (b Builtins) Has(class ir.Symbol) bool {
	_, replaced := b[class]
	return replaced
}

// A Stock returns a language's type of a variance, or false. taken says for which
// variances the same table uses one already, since builtins may be related.
type Stock func(variance ir.Variance, taken [3]bool) (Around, bool)

// Choose replaces classes that have no base and are no one's base: nothing is
// asked of those but their variance, and that they differ from all others. So each
// builtin stands for one class at most, among the classes that a query can bring together.
func (stock Stock) Choose(program *ir.Program) Builtins {
	related := newPartition(len(program.Classes))
	inherited := map[ir.Symbol]bool{}
	used := map[ir.Symbol]bool{}
	relate := func(t ir.Type) {
		t = slices.DeleteFunc(t, func(s ir.Symbol) bool { return s < 0 })
		for _, class := range t {
			used[class] = true
			related[related.find(class)] = related.find(t[0])
		}
	}
	for c, class := range program.Classes {
		for _, base := range class.Bases {
			inherited[base[0]] = true
			relate(append(ir.Type{ir.Symbol(c)}, base...))
		}
	}
	for _, query := range program.Queries {
		relate(slices.Concat(query.Sub, query.Super))
	}
	chosen, taken := Builtins{}, map[ir.Symbol][3]bool{}
	for _, variance := range []ir.Variance{ir.Contravariant, ir.Covariant, ir.Invariant} {
		for c, class := range program.Classes {
			symbol := ir.Symbol(c)
			inUse := taken[related.find(symbol)]
			isUnrelated := len(class.Bases) == 0 && !inherited[symbol]
			if class.Nullary || class.Variance != variance || !isUnrelated || !used[symbol] || inUse[variance] {
				continue
			}
			if around, stocked := stock(variance, inUse); stocked {
				inUse[variance] = true
				chosen[symbol], taken[related.find(symbol)] = around, inUse
			}
		}
	}
	return chosen
}

// Fits is a Variant's, for the builtin spelling.
func (stock Stock) Fits(program *ir.Program) error {
	if len(stock.Choose(program)) == 0 {
		return fmt.Errorf("%w: no builtin fits a class that has no base and is no one's base", backends.ErrUnchanged)
	}
	return nil
}

// A partition holds, for each class, another of the same part.
type partition []ir.Symbol

func newPartition(size int) partition {
	p := make(partition, size)
	for i := range p {
		p[i] = ir.Symbol(i)
	}
	return p
}

func (p partition) find(class ir.Symbol) ir.Symbol {
	for p[class] != class {
		class, p[class] = p[class], p[p[class]]
	}
	return class
}
