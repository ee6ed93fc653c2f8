package cases

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
)

// trees returns a table of them, with the queries on which a checker can fairly be judged.
func (g Generator) trees(ctx context.Context, random *rand.Rand) (engine.Case, error) {
	const queries = 12
	for {
		program := generate.Trees(random, g.someFeatures(random), queries)
		if g.options.Spelling == backends.Inferred {
			program.Queries = append(program.Queries, varianceQueries(random, program)...)
		}
		c, err := engine.Solve(ctx, program, shape.MostSubgoals/4)
		if err != nil {
			return engine.Case{}, err
		}
		c, found := g.chooseQueries(random, c)
		if !found {
			continue
		}
		c = c.Reached()
		if g.canSpell(c) && !shape.HasBranchingAlias(c.Program) && shape.HasExactProtocolVariance(ctx, c.Program) {
			return c, nil
		}
	}
}

// someFeatures leaves a few out, since a table of few features has more of each.
func (g Generator) someFeatures(random *rand.Rand) []ir.Feature {
	rarity := 2 + random.IntN(6)
	return slices.DeleteFunc(slices.Clone(g.features), func(feature ir.Feature) bool {
		return random.IntN(rarity) == 0 && feature != ir.Members
	})
}

// chooseQueries keeps those with a known answer, or now and then only one that grows for ever.
func (g Generator) chooseQueries(random *rand.Rand, c engine.Case) (engine.Case, bool) {
	if growing, found := c.Keeping(engine.Case.Grows); found && random.IntN(8) == 0 {
		return growing.LastOnly().Reached(), true
	}
	return c.Keeping(func(one engine.Case) bool {
		return one.Verdict.Decided() && g.canSpell(one) && !shape.RecursThroughFunction(one.Program)
	})
}

func (g Generator) canSpell(c engine.Case) bool {
	return !errors.Is(g.options.Language.Fits(c.Program, backends.Subtyping, backends.Declared), backends.ErrUnspellable)
}
