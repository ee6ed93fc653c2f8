package cases

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/internal/pairs"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/generate"
)

const queriesPerTable = 12

func (g Generator) trees(random *rand.Rand) *ir.Program {
	program := generate.Trees(random, someOf(random, g.features), queriesPerTable)
	if g.options.Spelling == backends.Inferred {
		program.Queries = append(program.Queries, varianceQueries(random, program)...)
	}
	return program
}

// pairs keeps one of Python's own features in any case, since the table would otherwise be a poor one of trees.
func (g Generator) pairs(random *rand.Rand) *ir.Program {
	kept := g.ofPython[random.IntN(len(g.ofPython))]
	return pairs.Table(random, append(someOf(random, slices.Concat(g.features, g.ofPython)), kept), queriesPerTable)
}

// tableBy draws tables until one has queries on which a checker can fairly be judged, and keeps only those.
func (g Generator) tableBy(ctx context.Context, random *rand.Rand, draw func(*rand.Rand) *ir.Program) (engine.Case, error) {
	for {
		c, err := engine.Solve(ctx, draw(random), shape.MostSubgoals/4)
		if err != nil {
			return engine.Case{}, err
		}
		c, found := g.chooseQueries(ctx, random, c)
		if !found {
			continue
		}
		c = c.Reached()
		if g.isFair(ctx, c) {
			return c, nil
		}
	}
}

// someOf leaves a few features out, since a table of few has more of each.
func someOf(random *rand.Rand, features []ir.Feature) []ir.Feature {
	rarity := 2 + random.IntN(6)
	return slices.DeleteFunc(slices.Clone(features), func(feature ir.Feature) bool {
		return random.IntN(rarity) == 0 && feature != ir.Members
	})
}

// chooseQueries keeps those with a known answer, or now and then only one that grows for ever.
func (g Generator) chooseQueries(ctx context.Context, random *rand.Rand, c engine.Case) (engine.Case, bool) {
	if growing, found := c.Keeping(engine.Case.Grows); found && random.IntN(8) == 0 {
		return growing.LastOnly().Reached(), true
	}
	return c.Keeping(func(one engine.Case) bool {
		if !one.Program.IsText() {
			one = one.Reached()
			return one.Verdict.Decided() && g.isFair(ctx, one)
		}
		return one.Verdict.Decided() && g.canSpell(one) && !shape.RecursThroughFunction(one.Program)
	})
}

// isFair reports whether the language can say a case, and no checker is known to take minutes on the like.
func (g Generator) isFair(ctx context.Context, c engine.Case) bool {
	return g.canSpell(c) && !shape.HasBranchingRecursion(c.Program) && shape.HasExactProtocolVariance(ctx, c.Program)
}

func (g Generator) canSpell(c engine.Case) bool {
	return !errors.Is(g.options.Language.Fits(c.Program, backends.Subtyping, backends.Declared), backends.ErrUnspellable)
}
