package shrink

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/internal/edit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// A cut lists parts of a failure that may fail in the same way, the smallest first.
type cut func(*failure) []engine.Case

// isolate cuts each failure down to what it needs, in a few runs for them all.
func (s *Shrinker) isolate(ctx context.Context, failures []*failure) (err error) {
	open := slices.DeleteFunc(slices.Clone(failures), func(f *failure) bool { return f.IsIllFormed() || shape.IsPlain(f.Program) })
	for _, next := range []cut{lastQuery, eachDeclaration, allQueries, allDeclarations, lastQueryWithWholeTable} {
		open, err = s.tryCut(ctx, open, next)
		if err != nil {
			return err
		}
	}
	return nil
}

// tryCut gives each failure the first of its parts that fails alike, and returns the failures that have none.
func (s *Shrinker) tryCut(ctx context.Context, failures []*failure, partsOf cut) (left []*failure, err error) {
	// untried has no entry for a failure that is isolated.
	untried := map[*failure][]engine.Case{}
	for _, f := range failures {
		if parts := partsOf(f); len(parts) != 1 || !isAllOf(parts[0].Program, f.Program) {
			untried[f] = parts
		}
	}
	isIsolated := func(f *failure) bool {
		_, open := untried[f]
		return !open
	}
	for {
		cases, owners := takeParts(failures, untried)
		if len(cases) == 0 {
			return slices.DeleteFunc(failures, isIsolated), nil
		}
		outcomes, err := s.AskLast(ctx, cases)
		if err != nil {
			return nil, err
		}
		for i, f := range owners {
			if !isIsolated(f) && outcomes[i].Symptom() == f.Symptom() {
				f.Case = cases[i]
				f.Answer = outcomes[i].Answer
				delete(untried, f)
			}
		}
	}
}

// takeParts returns those for the next run, each with its failure.
// A crash or a hang spoils a batch, so such a failure has only one part in a run.
func takeParts(failures []*failure, untried map[*failure][]engine.Case) (cases []engine.Case, owners []*failure) {
	for _, f := range failures {
		for len(untried[f]) > 0 {
			cases = append(cases, untried[f][0])
			owners = append(owners, f)
			untried[f] = untried[f][1:]
			if !f.isBatchable() {
				break
			}
		}
	}
	return cases, owners
}

// isAllOf reports whether a part of a program of one query is the whole.
func isAllOf(part, whole *ir.Program) bool {
	return len(whole.Queries) == 1 && len(part.Queries) == 1 && len(part.Classes) == len(whole.Classes)
}

func lastQuery(f *failure) []engine.Case { return []engine.Case{f.LastOnly().Reached()} }

func allQueries(f *failure) []engine.Case { return []engine.Case{f.Reached()} }

func lastQueryWithWholeTable(f *failure) []engine.Case { return []engine.Case{f.LastOnly()} }

// eachDeclaration has a case for each declaration, which does nothing but name it.
func eachDeclaration(f *failure) (cases []engine.Case) {
	for _, query := range namingQueries(f) {
		cases = append(cases, engine.NewCase(f.Program, query, solve.Result{Verdict: solve.Accept}).Reached())
	}
	slices.SortStableFunc(cases, func(a, b engine.Case) int { return len(a.Program.Classes) - len(b.Program.Classes) })
	return cases
}

// allDeclarations is for a failure that takes several. It names each, since shrinking keeps only what some query leads to.
func allDeclarations(f *failure) []engine.Case {
	all := &ir.Program{Classes: f.Program.Classes, Queries: namingQueries(f)}
	if len(all.Queries) < 2 {
		return nil
	}
	accepted := slices.Repeat([]solve.Result{{Verdict: solve.Accept}}, len(all.Queries))
	return []engine.Case{engine.NewSequence(all, accepted).Reached()}
}

// namingQueries asks of each declaration whether it is below the top type.
// There are none for a wrong answer, which a declaration alone cannot get.
func namingQueries(f *failure) (queries []ir.Query) {
	if f.Answer.Verdict.Decided() {
		return nil
	}
	top := ir.Type{ir.Top}
	for c := range f.Program.Classes {
		if class := &f.Program.Classes[c]; len(class.Types()) > 0 && edit.IsEditable(class) {
			arguments := slices.Repeat([]ir.Type{top}, class.Arity())
			queries = append(queries, ir.Query{Sub: ir.Symbol(c).Of(arguments...), Super: top})
		}
	}
	return queries
}
