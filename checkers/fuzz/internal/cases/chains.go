package cases

import (
	"context"
	"math/rand/v2"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
	"github.com/subtyping-machines/subc/ir/lower"
	"github.com/subtyping-machines/subc/ir/solve"
)

// mostDeductions bounds the solver's work on a query of chains.
const mostDeductions = 600

// An origin says where the table of a case with one query comes from.
type origin int

const (
	// tableOrMachine is a random table, or one time in eight a machine.
	tableOrMachine origin = iota
	machine
	compactMachine
)

// oneQuery returns a case of chains that is accepted as often as not, and has about the depth that was drawn for it.
func oneQuery(ctx context.Context, random *rand.Rand, from origin) (engine.Case, error) {
	wanted := solve.Accept
	if random.IntN(2) == 0 {
		wanted = solve.Reject
	}
	// Most cases stay within the shallowest checker's limit of 20.
	depth := 2 + random.IntN(15)
	if random.IntN(10) == 0 {
		depth = 17 + random.IntN(30)
	}
	fromMachine := random.IntN(8) == 0 || from != tableOrMachine
	for {
		var program *ir.Program
		var err error
		if fromMachine {
			program, err = loweredMachine(ctx, random, from == compactMachine)
		} else {
			program, err = randomTable(random, depth, wanted)
		}
		if err != nil {
			return engine.Case{}, err
		}
		c, err := engine.Solve(ctx, program, mostDeductions)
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

// chains returns a table of them with several queries.
func chains(ctx context.Context, random *rand.Rand) (engine.Case, error) {
	const queries = 4
	for {
		table := generate.Table(random)
		for range queries {
			query, err := generate.Query(random, table, 2+random.IntN(10))
			if err != nil {
				return engine.Case{}, err
			}
			if random.IntN(5) < 3 {
				query = generate.NearMiss(random, table, query)
			}
			table.Queries = append(table.Queries, query)
		}
		c, err := engine.Solve(ctx, table, mostDeductions)
		if err != nil {
			return engine.Case{}, err
		}
		if c, found := c.Keeping(func(one engine.Case) bool { return one.Verdict.Decided() && one.Depth > 0 }); found {
			return c, nil
		}
	}
}
