// Package pairs makes random queries in the forms that only Python has: signatures, overloads, unbounded and named tuples,
// TypedDicts, built-in classes, literals, Any and type[]. They nest in each other and in the forms of a .sub file.
//
// The two sides of a query are made together, so that they fit, and then most queries take one wrong turn. For the pair
// of leaves (B, A), say, a signature gives (a: A) -> None and (a: B) -> None, and a wrong turn may rename the one a.
// Whether a query holds is for the solver to say.
//
// What this package draws from its random numbers is a part of generator 4, and so must not change.
package pairs

import (
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
)

// A pair is a source and a target that fits it, but for any wrong turn.
type pair struct{ sub, super ir.Type }

func (p pair) swapped() pair { return pair{p.super, p.sub} }

// under puts each side under a head.
func (p pair) under(sub, super ir.Symbol) pair { return pair{sub.Of(p.sub), super.Of(p.super)} }

func same(t ir.Type) pair { return pair{t, t} }

// sides lists the sources of some pairs, and their targets.
func sides(pairs []pair) (subs, supers []ir.Type) {
	for _, p := range pairs {
		subs = append(subs, p.sub)
		supers = append(supers, p.super)
	}
	return subs, supers
}

// A generator makes one table.
type generator struct {
	*ir.Program
	random   *rand.Rand
	features []ir.Feature
	// classes holds the first few by their names, and literals their own by their values.
	classes, literals map[string]ir.Symbol
	// declared counts the entries that have been given a name.
	declared int
	// slips counts the wrong turns that the query at hand is still to take.
	slips int
	// hasRests says that a TypedDict may have extra items. Few tables do, since a checker that lacks them refuses the whole.
	hasRests bool
	scope
	// recurring holds the twins that are being declared, to which a type may lead back.
	recurring []pair
}

// A scope is the leaves that mean something only within one declaration or query.
type scope struct{ parameter, variable ir.Type }

// Features lists those that only this package has.
func Features() []ir.Feature {
	return []ir.Feature{ir.Builtins, ir.Literals, ir.Dynamics, ir.Metatypes, ir.Signatures, ir.Overloads, ir.Variadics, ir.Records}
}

// Table returns a well-formed one with so many queries, in the given features and in what those cannot do without.
func Table(random *rand.Rand, features []ir.Feature, queries int) *ir.Program {
	g := &generator{random: random, features: features}
	g.hasRests = g.oneIn(4)
	g.start()
	for len(g.Queries) < queries {
		g.ask()
	}
	return g.Program
}

func (g *generator) ask() {
	g.slips = g.random.IntN(5) / 2
	g.scope = scope{}
	var query ir.Query
	if g.has(ir.Variables) && g.oneIn(10) {
		query.Variables = []ir.Variable{{Name: "V", Bound: g.leaf().super}}
		g.variable = ir.Type{ir.VariableForm.With(0)}
	}
	depth := pick(g, 1, 1, 1, 2, 2, 3)
	var p pair
	if g.hasFunctions() && query.Variables == nil && g.oneIn(8) {
		p = g.definition(depth - 1)
	} else {
		p = g.compound(depth - 1)
	}
	if g.slips > 0 && g.oneIn(2) && !g.IsCallable(p.sub[0]) {
		p = p.swapped()
	}
	query.Sub = p.sub
	query.Super = p.super
	if !slices.Equal(p.sub, p.super) {
		g.Queries = append(g.Queries, query)
	}
}

func (g *generator) has(feature ir.Feature) bool { return slices.Contains(g.features, feature) }

func (g *generator) oneIn(n int) bool { return g.random.IntN(n) == 0 }

func pick[T any](g *generator, choices ...T) T { return choices[g.random.IntN(len(choices))] }

// slip reports whether to take a wrong turn here.
func (g *generator) slip() bool {
	if g.slips == 0 || !g.oneIn(3) {
		return false
	}
	g.slips--
	return true
}

// A choice is a way to make something, with how often it is taken if its feature is there.
type choice struct {
	isThere bool
	weight  int
	make    func() pair
}

// choose takes one of some ways, or else the fallback.
func (g *generator) choose(fallback func() pair, choices ...choice) pair {
	var ways []func() pair
	for _, c := range choices {
		if c.isThere {
			ways = append(ways, slices.Repeat([]func() pair{c.make}, c.weight)...)
		}
	}
	if len(ways) == 0 {
		return fallback()
	}
	return pick(g, ways...)()
}

// pair returns one that is nested no deeper than so many levels.
func (g *generator) pair(depth int) pair {
	if depth == 0 || g.oneIn(3) {
		return g.leaf()
	}
	return g.compound(depth - 1)
}

// within returns a pair for a place of the given use.
func (g *generator) within(use ir.Use, depth int) pair {
	p := g.pair(depth)
	switch {
	case use == ir.Backwards:
		return p.swapped()
	case use != ir.BothWays || g.slip():
		return p
	case g.has(ir.Dynamics) && g.oneIn(8):
		return g.eitherWay(pair{p.sub, ir.Type{ir.Dynamic}})
	default:
		return same(pick(g, p.sub, p.super))
	}
}

func (g *generator) eitherWay(p pair) pair { return pick(g, p, p.swapped()) }

// compound returns a pair whose parts are nested no deeper than so many levels.
func (g *generator) compound(depth int) pair {
	at := func(build func(int) pair) func() pair { return func() pair { return build(depth) } }
	return g.choose(at(g.generic),
		choice{true, 1, at(g.generic)},
		choice{g.has(ir.Unions), 2, at(g.union)},
		choice{g.has(ir.Tuples), 1, at(g.fixedTuple)},
		choice{g.has(ir.Functions), 1, at(g.callable)},
		choice{g.has(ir.Aliases), 1, at(g.alias)},
		choice{g.has(ir.Protocols), 1, at(g.attribute)},
		choice{g.has(ir.Builtins), 3, at(g.container)},
		choice{g.has(ir.Metatypes), 1, g.metatype},
		choice{g.has(ir.Signatures), 1, at(g.ellipsis)},
		choice{g.hasFunctions(), 8, at(g.method)},
		choice{g.has(ir.Variadics), 5, at(g.variadic)},
		choice{g.has(ir.Variadics), 2, at(g.namedTuple)},
		choice{g.has(ir.Records), 6, at(g.records)},
		choice{g.has(ir.Records), 2, at(g.recordAsMapping)},
	)
}

// add puts an entry into the table, under its initial and a number.
func (g *generator) add(initial string, class ir.Class) ir.Symbol {
	g.declared++
	class.Name = initial + strconv.Itoa(g.declared)
	g.Classes = append(g.Classes, class)
	return ir.Symbol(len(g.Classes) - 1)
}

var initials = map[ir.Kind]string{ir.Nominal: "C", ir.Protocol: "P", ir.Alias: "Alias", ir.Record: "D"}

// twins declares a source and a target, which fill then defines. They may recur, or else have a parameter.
func (g *generator) twins(subKind, superKind ir.Kind, depth int, fill func(sub, super *ir.Class)) pair {
	sub := ir.Class{Kind: subKind, Nullary: true}
	super := ir.Class{Kind: superKind, Nullary: true}
	named := pair{ir.Type{g.add(initials[subKind], sub)}, ir.Type{g.add(initials[superKind], super)}}
	outer, recurring := g.scope, g.recurring
	g.scope = scope{}
	if subKind != ir.Alias && g.oneIn(4) {
		g.parameter = ir.Type{ir.Param}
	} else if subKind != ir.Alias {
		g.recurring = append(slices.Clip(recurring), named)
	}
	fill(&sub, &super)
	g.scope = outer
	g.recurring = recurring
	g.define(named.sub[0], sub)
	g.define(named.super[0], super)
	if g.Arity(named.sub[0])+g.Arity(named.super[0]) == 0 {
		return named
	}
	argument := g.within(pick(g, ir.Forwards, ir.Backwards, ir.BothWays, ir.BothWays), depth)
	if g.Arity(named.super[0]) > 0 && g.oneIn(4) {
		named.sub = named.super
	}
	return pair{g.applied(named.sub[0], argument.sub), g.applied(named.super[0], argument.super)}
}

// define gives an entry its declaration, with a parameter if that holds one.
func (g *generator) define(symbol ir.Symbol, class ir.Class) {
	class.Name = g.Classes[symbol].Name
	if slices.Contains(slices.Concat(class.Types()...), ir.Param) {
		class.SetParameters(ir.Parameter{Name: "T", Variance: ir.Invariant})
	}
	g.Classes[symbol] = class
}

func (g *generator) applied(class ir.Symbol, argument ir.Type) ir.Type {
	if g.Arity(class) == 0 {
		return ir.Type{class}
	}
	return class.Of(argument)
}
