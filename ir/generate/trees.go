package generate

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
)

// A treeGenerator makes one table of trees.
type treeGenerator struct {
	*ir.Program
	random   *rand.Rand
	features []ir.Feature
	// twins pairs declarations that differ in their names and perhaps one place.
	twins [][2]ir.Symbol
	// parameters and variables are those in scope, and recurring the declarations that a type should lead back to.
	parameters int
	variables  []ir.Variable
	recurring  []ir.Symbol
	// slips counts the wrong turns that vary is still to take.
	slips int
	// growths counts the moves that lengthened a type, on the way down to the one that vary is at.
	growths int
	// wide asks for long lists: of parameters, items, arguments, members and ancestors.
	wide bool
	// members counts the names of members so far.
	members int

	usage     ir.Usage
	ancestors [][]ir.Type
}

// Trees returns a well-formed table with no features but the given ones, and so many queries.
// About half of them hold, and most of the rest fail in just one place. Class 1 is an heir of class 0, and neither has parameters.
func Trees(random *rand.Rand, features []ir.Feature, queries int) *ir.Program {
	f := &treeGenerator{Program: &ir.Program{}, random: random, features: features, wide: random.IntN(4) == 0}
	f.plainClasses()
	f.genericClasses()
	for range random.IntN(3) {
		f.attempt(f.plainAlias)
	}
	for range 1 + random.IntN(2) {
		f.attempt(f.twinGroups)
	}
	for range random.IntN(4) {
		f.attempt(f.heir)
	}
	for range random.IntN(3) {
		f.attempt(f.classMember)
	}
	for len(f.Queries) < queries {
		f.ask()
	}
	f.Queries = f.Queries[:queries]
	return f.Program
}

func (f *treeGenerator) has(feature ir.Feature) bool { return slices.Contains(f.features, feature) }

// length is one of the usual ones, or in a wide table often 4 or 5.
func (f *treeGenerator) length(usual ...int) int {
	if f.wide && f.oneIn(2) {
		return 4 + f.random.IntN(2)
	}
	return pick(f.random, usual)
}

func (f *treeGenerator) oneIn(n int) bool { return f.random.IntN(n) == 0 }

// declare adds an entry, whose parameters have the given variances.
func (f *treeGenerator) declare(kind ir.Kind, variances ...ir.Variance) ir.Symbol {
	class := ir.Class{Name: [...]string{ir.Nominal: "C", ir.Protocol: "P", ir.Alias: "A"}[kind] + strconv.Itoa(len(f.Classes)), Kind: kind}
	parameters := make([]ir.Parameter, len(variances))
	for place, variance := range variances {
		parameters[place] = (ir.Parameter{Name: "TSRQO"[place : place+1], Variance: variance})
		if kind != ir.Nominal {
			parameters[place].Variance = ir.Invariant
		}
	}
	class.SetParameters(parameters...)
	f.Classes = append(f.Classes, class)
	return ir.Symbol(len(f.Classes) - 1)
}

// variances returns those of a declaration with at least so many parameters.
func (f *treeGenerator) variances(least int) []ir.Variance {
	count := max(least, f.random.IntN(3)/2)
	if count > 0 && f.has(ir.Many) && f.oneIn(2) {
		count = f.length(2, 2, 3)
	}
	variances := make([]ir.Variance, count)
	for i := range variances {
		variances[i] = ir.Variance(f.random.IntN(3))
	}
	return variances
}

// attempt makes a change a few times over, until the table stays well-formed.
func (f *treeGenerator) attempt(change func()) {
	const tries = 6
	for range tries {
		classes, twins := slices.Clone(f.Classes), f.twins
		change()
		f.parameters = 0
		f.recurring = nil
		f.slips = 0
		if hierarchy, err := f.Hierarchy(); err == nil {
			f.usage = f.Usage()
			f.ancestors = hierarchy.Ancestors
			return
		}
		f.Classes, f.twins = classes, twins
	}
}

// plainClasses are a line of heirs, a stranger, and perhaps an heir of both.
func (f *treeGenerator) plainClasses() {
	last := f.declare(ir.Nominal)
	for range f.length(1, 2) {
		heir := f.declare(ir.Nominal)
		f.Classes[heir].Bases = []ir.Type{{last}}
		last = heir
	}
	if stranger := f.declare(ir.Nominal); f.oneIn(3) {
		heir := f.declare(ir.Nominal)
		f.Classes[heir].Bases = []ir.Type{{ir.Symbol(f.random.IntN(int(stranger)))}, {stranger}}
	}
}

func (f *treeGenerator) genericClasses() {
	f.attempt(func() {
		for variance := range ir.Invariant + 1 {
			f.declare(ir.Nominal, variance)
		}
		if f.has(ir.Many) {
			f.declare(ir.Nominal, append(f.variances(1)[:1], f.variances(1)[:1]...)...)
			f.declare(ir.Nominal, f.variances(1)...)
		}
	})
}

// heir adds a class with bases, which hand on its parameters in any order, wrapped or not at all.
func (f *treeGenerator) heir() {
	parents := f.entries(func(c *ir.Class) bool {
		return c.Kind != ir.Alias && (c.Arity() > 0 || len(c.Members) > 0 || f.oneIn(4))
	})
	heir := f.declare(ir.Nominal, f.variances(f.random.IntN(2))...)
	f.parameters = f.Classes[heir].Arity()
	if f.oneIn(6) {
		f.recurring = []ir.Symbol{heir}
	}
	var bases []ir.Type
	for range min(f.length(1, 1, 1, 2), 3) {
		bases = append(bases, f.applied(pick(f.random, parents), f.random.IntN(3)/2))
	}
	f.Classes[heir].Bases = slices.CompactFunc(bases, func(a, b ir.Type) bool { return a[0] == b[0] })
	f.widenVariances(heir)
}

func (f *treeGenerator) classMember() {
	if !f.has(ir.Members) {
		return
	}
	symbol := pick(f.random, f.entries(func(c *ir.Class) bool { return c.Kind == ir.Nominal && c.Arity() > 0 }))
	f.parameters = f.Classes[symbol].Arity()
	f.Classes[symbol].Members = append(slices.Clip(f.Classes[symbol].Members), f.member())
}

// widenVariances makes a class's marks allow its uses, as far as one pass can.
func (f *treeGenerator) widenVariances(symbol ir.Symbol) {
	class := &f.Classes[symbol]
	parameters := slices.Clone(class.Parameters)
	for place, use := range f.ParameterUses(symbol, f.Usage().Of) {
		if class.Kind == ir.Nominal && use&^parameters[place].Variance.Use() != 0 {
			parameters[place].Variance = use.Variance()
		}
	}
	class.SetParameters(parameters...)
}

func (f *treeGenerator) plainAlias() {
	if f.has(ir.Aliases) {
		variances := f.variances(0)
		f.parameters = len(variances)
		body := f.tree(1 + f.random.IntN(2))
		f.Classes[f.declare(ir.Alias, variances...)].Body = body
	}
}

func (f *treeGenerator) entries(wanted func(*ir.Class) bool) (symbols []ir.Symbol) {
	for c := range f.Classes {
		if wanted(&f.Classes[c]) {
			symbols = append(symbols, ir.Symbol(c))
		}
	}
	return symbols
}
