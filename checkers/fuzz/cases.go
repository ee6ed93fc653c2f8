// Package fuzz looks for faults in checkers: it generates class tables with
// known answers, keeps the cases that a checker gets wrong, and shrinks them.
package fuzz

import (
	"context"
	"math/rand/v2"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/solve"
)

// LatestGenerator is the version of the cases that a new campaign gets. Version 2 gives one number in 16 to the compact
// encoding, and one to an ill-formed declaration. In version 3 most are tables of trees, with several queries each.
const LatestGenerator = 3

// Generate returns the case of the first generator with the given number. It depends on nothing but the seed and the number.
func Generate(ctx context.Context, seed uint64, number int) (Case, error) {
	return generateCase(ctx, seed, number, false, false)
}

// numbered returns a case of a campaign. Where the language forbids nothing, a declaration's number keeps its query.
func (r recipe) numbered(ctx context.Context, number int) (Case, error) {
	const period = 16
	if r.generator > 2 {
		return r.third(ctx, number)
	}
	if r.generator > 1 && number%period == period-1 && len(r.forbidden) > 0 {
		random := rand.New(rand.NewPCG(r.seed, uint64(number)))
		return declaration(random, r.forbidden[random.IntN(len(r.forbidden))]), nil
	}
	return generateCase(ctx, r.seed, number, r.generator > 1 && number%period == period/2, false)
}

func generateCase(ctx context.Context, seed uint64, number int, compact, machine bool) (Case, error) {
	const mostDeductions = 600
	random := rand.New(rand.NewPCG(seed, uint64(number)))
	wanted := solve.Accept
	if random.IntN(2) == 0 {
		wanted = solve.Reject
	}
	// Most cases stay within the shallowest checker's limit of 20.
	depth := 2 + random.IntN(15)
	if random.IntN(10) == 0 {
		depth = 17 + random.IntN(30)
	}
	fromMachine := random.IntN(8) == 0 || compact || machine
	for {
		var program *ir.Program
		var err error
		if fromMachine {
			program, err = loweredMachine(ctx, random, compact)
		} else {
			program, err = randomTable(random, depth, wanted)
		}
		if err != nil {
			return Case{}, err
		}
		c, err := solved(ctx, program, mostDeductions)
		if err != nil || c.Verdict == wanted && c.Depth >= max(2, int64(depth)*2/3) {
			return c, err
		}
	}
}

func randomTable(random *rand.Rand, depth int, wanted solve.Verdict) (*ir.Program, error) {
	table := generate.Table(random)
	query, err := generate.Query(random, table, depth)
	if err == nil && wanted == solve.Reject {
		query = generate.NearMiss(random, table, query)
	}
	table.Queries = []ir.Query{query}
	return table, err
}

func loweredMachine(ctx context.Context, random *rand.Rand, compact bool) (*ir.Program, error) {
	m := generate.Machine(random)
	options := lower.Options{Pack: 1 + random.IntN(4)/3}
	if random.IntN(8) == 0 {
		options = lower.Options{Encoding: lower.Grigore}
	}
	if compact {
		options.Encoding = lower.Compact
	}
	table, err := lower.Lower(ctx, m, options)
	if err != nil {
		return nil, err
	}
	return table.Program(generate.Word(random, m, 4))
}
