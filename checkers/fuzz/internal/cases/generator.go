// Package cases generates the numbered cases of a campaign. A case depends on nothing but the options and its number,
// so that shards need no contact, and a stored record can name a case by its number. A released generator never changes.
//
// Generator 1 makes tables of chains, and lowered machines. Generator 2 also makes ill-formed tables, and machines in the
// compact encoding. Generator 3 makes mostly tables of trees. For case 21 of seed 1, say, it seeds the random numbers
// with (1, 21), draws some of the features that the language has, builds a table with twelve queries, solves those,
// and keeps the ones with a known answer. If none is left, it draws again.
// Generator 4 gives every other table of trees to the forms that only Python has, if the language has them.
package cases

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/internal/pairs"
	"github.com/subtyping-machines/subc/ir"
)

// LatestGenerator is the version that a new campaign gets.
const LatestGenerator = 4

// Options are all that a case depends on, besides its number.
type Options struct {
	Generator int
	Seed      uint64
	Language  backends.Language
	Style     backends.Style
	Spelling  backends.Spelling
	// Features, if set, limits the tables of trees to those that the user has chosen.
	Features []ir.Feature
}

// A Generator makes the cases of one setting.
type Generator struct {
	options Options
	// features lists those that a table of trees may have.
	features []ir.Feature
	// ofPython lists those beyond a .sub file that a table may have.
	ofPython []ir.Feature
	// faults lists those that an ill-formed table may have.
	faults []ir.Fault
}

// New returns the generator for some options.
func New(options Options) Generator {
	g := Generator{options: options}
	if options.Style == backends.Stepped {
		return g
	}
	if options.Spelling == backends.Declared {
		g.faults = common(options.Language.Forbids, faultsOf(options.Generator))
	}
	if options.Spelling == backends.Declared || options.Spelling == backends.Inferred {
		g.features = common(featuresOf(options.Generator), options.Language.Says)
	}
	if options.Spelling == backends.Declared && options.Generator >= 4 {
		g.ofPython = common(pairs.Features(), options.Language.Says)
	}
	if len(options.Features) > 0 {
		g.features = common(g.features, options.Features)
		g.ofPython = common(g.ofPython, options.Features)
		if slices.Contains(g.features, ir.Protocols) {
			// A protocol is nothing without members.
			g.features = append(g.features, ir.Members)
		}
	}
	return g
}

// featuresOf lists those that a generator knows. A feature that the IR gains later must not change its cases.
func featuresOf(generator int) []ir.Feature {
	if generator < 3 {
		return nil
	}
	return []ir.Feature{ir.Many, ir.Unions, ir.Bottoms, ir.Tuples, ir.Functions, ir.Members, ir.Protocols, ir.Aliases, ir.Variables}
}

// faultsOf lists those that a generator can give a table.
func faultsOf(generator int) []ir.Fault {
	switch generator {
	case 1:
		return nil
	case 2:
		return []ir.Fault{ir.AgainstVariance, ir.TwoArguments}
	default:
		return []ir.Fault{ir.AgainstVariance, ir.TwoArguments, ir.MemberAgainstVariance}
	}
}

// common returns the items that two lists share, in the order of the first.
func common[T comparable](first, second []T) []T {
	return slices.DeleteFunc(slices.Clone(first), func(item T) bool { return !slices.Contains(second, item) })
}

// HasTrees reports whether some cases are tables of trees.
func (g Generator) HasTrees() bool { return len(g.features)+len(g.ofPython) > 0 }

// Of every period of numbers, these places hold the rarer sorts of case.
const period, placeOfChains, placeOfMachine, placeOfIllFormed = 16, 4, 8, 15

// Case returns the case with the given number. Where the language forbids nothing, no case is ill-formed.
func (g Generator) Case(ctx context.Context, number int) (engine.Case, error) {
	random := rand.New(rand.NewPCG(g.options.Seed, uint64(number)))
	version := g.options.Generator
	place := number % period
	switch {
	case len(g.options.Features) > 0 && len(g.ofPython) > 0:
		return g.tableBy(ctx, random, g.pairs)
	case len(g.options.Features) > 0 && g.HasTrees():
		return g.tableBy(ctx, random, g.trees)
	case place == placeOfIllFormed && len(g.faults) > 0:
		return declaration(random, g.faults[random.IntN(len(g.faults))]), nil
	case version == 2 && place == placeOfMachine, version > 2 && number%(2*period) == placeOfMachine:
		return oneQuery(ctx, random, compactMachine)
	case version < 3:
		return oneQuery(ctx, random, tableOrMachine)
	case place == placeOfMachine:
		return oneQuery(ctx, random, machine)
	case place == placeOfChains, !g.HasTrees():
		return chains(ctx, random)
	case len(g.ofPython) > 0 && (number+number/period)%2 == 1:
		return g.tableBy(ctx, random, g.pairs)
	default:
		return g.tableBy(ctx, random, g.trees)
	}
}
