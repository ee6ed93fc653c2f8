package fuzz

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
)

// A recipe is all that a numbered case depends on, besides its number.
type recipe struct {
	generator int
	seed      uint64
	language  backends.Language
	// features lists those that a table may have, and only says that the user has chosen them.
	features []ir.Feature
	only     bool
	// inferred says that the checker is to find the variances.
	inferred bool
	// forbidden lists the faults that declarations are to have.
	forbidden []backends.Fault
}

// featuresOfThird lists those that generator 3 knows. A feature that the IR gains later must not change its cases.
func featuresOfThird() []ir.Feature {
	return []ir.Feature{ir.Many, ir.Unions, ir.Bottoms, ir.Tuples, ir.Functions, ir.Members, ir.Protocols, ir.Aliases, ir.Variables}
}

func newRecipe(c Campaign, language backends.Language) recipe {
	r := recipe{generator: c.Generator, seed: c.Seed, language: language, only: len(c.Features) > 0, inferred: c.Spelling == backends.Inferred}
	if c.Style != backends.Stepped && c.Spelling == backends.Declared {
		r.forbidden = slices.DeleteFunc(slices.Clone(language.Forbids), func(fault backends.Fault) bool {
			return fault != ir.AgainstVariance && fault != ir.TwoArguments && (fault != ir.MemberAgainstVariance || r.generator < 3)
		})
	}
	if c.Style != backends.Stepped && (c.Spelling == backends.Declared || c.Spelling == backends.Inferred) {
		r.features = slices.DeleteFunc(featuresOfThird(), func(feature ir.Feature) bool {
			return !slices.Contains(language.Says, feature) || r.only && !slices.Contains(c.Features, feature)
		})
	}
	if r.only && slices.Contains(r.features, ir.Protocols) {
		// A protocol is nothing without members.
		r.features = append(r.features, ir.Members)
	}
	return r
}

const (
	queriesPerTable = 12
	queriesOfChains = 4
)

// third returns a case of generator 3. Of 16 numbers, one is ill-formed, one a machine, one a table of chains, and the rest tables of trees.
func (r recipe) third(ctx context.Context, number int) (Case, error) {
	random := rand.New(rand.NewPCG(r.seed, uint64(number)))
	switch share := number % 16; {
	case r.only && len(r.features) > 0:
	case share == 15 && len(r.forbidden) > 0:
		return declaration(random, r.forbidden[random.IntN(len(r.forbidden))]), nil
	case share == 8:
		return generateCase(ctx, r.seed, number, number%32 == 8, true)
	case share == 4, len(r.features) == 0:
		return chains(ctx, random)
	}
	for {
		// A table of few features has more of each.
		rarity := 2 + random.IntN(6)
		program := generate.Trees(random, slices.DeleteFunc(slices.Clone(r.features), func(feature ir.Feature) bool {
			return random.IntN(rarity) == 0 && feature != ir.Members
		}), queriesPerTable)
		if r.inferred {
			program.Queries = append(program.Queries, varianceQueries(random, program)...)
		}
		c, err := solved(ctx, program, shape.MostSubgoals/4)
		if err != nil {
			return c, err
		}
		if growing, found := c.keeping(Case.grows); found && random.IntN(8) == 0 {
			c = growing.bare()
		} else if c, found = c.keeping(func(one Case) bool {
			return one.Verdict.Decided() && r.says(one) && !shape.RecursThroughFunction(one.Program)
		}); !found {
			continue
		}
		if c = c.reached(); r.says(c) && !shape.HasBranchingAlias(c.Program) && shape.HasExactProtocolVariance(ctx, c.Program) {
			return c, nil
		}
	}
}

func (r recipe) says(c Case) bool {
	return !errors.Is(r.language.Fits(c.Program, backends.Subtyping, backends.Declared), backends.ErrUnspellable)
}

// chains returns a table of them with several queries.
func chains(ctx context.Context, random *rand.Rand) (Case, error) {
	const mostDeductions = 600
	for {
		table := generate.Table(random)
		for range queriesOfChains {
			query, err := generate.Query(random, table, 2+random.IntN(10))
			if err != nil {
				return Case{}, err
			}
			if random.IntN(5) < 3 {
				query = generate.NearMiss(random, table, query)
			}
			table.Queries = append(table.Queries, query)
		}
		c, err := solved(ctx, table, mostDeductions)
		if c, found := c.keeping(func(one Case) bool { return one.Verdict.Decided() && one.Depth > 0 }); found || err != nil {
			return c, err
		}
	}
}
