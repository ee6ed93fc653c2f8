package fuzz

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/programs/shape"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// isolate cuts each failure down to what it needs, in a few runs for them all: its last query alone,
// or else one declaration, or else its queries, or all its declarations, each with what it leads to.
func (s *shrinker) isolate(ctx context.Context, failures []*failure) error {
	open := slices.DeleteFunc(slices.Clone(failures), func(f *failure) bool { return f.Verdict == mustBeRefused || shape.IsPlain(f.Program) })
	for _, smaller := range []func(*failure) []Case{
		func(f *failure) []Case { return []Case{f.bare()} },
		declarations,
		func(f *failure) []Case { return []Case{f.reached()} },
		everyDeclaration,
		func(f *failure) []Case { return []Case{f.alone()} },
	} {
		var err error
		if open, err = s.tryEach(ctx, open, smaller); err != nil {
			return err
		}
	}
	return nil
}

// tryEach gives each failure the first of its smaller cases that fails alike, and returns the failures that have none.
func (s *shrinker) tryEach(ctx context.Context, failures []*failure, smaller func(*failure) []Case) (left []*failure, err error) {
	untried := map[*failure][]Case{}
	for _, f := range failures {
		if untried[f] = smaller(f); len(untried[f]) == 1 && isAllOf(untried[f][0].Program, f.Program) {
			delete(untried, f)
		}
	}
	for {
		var cases []Case
		var owners []*failure
		for _, f := range failures {
			// A crash or a hang spoils a batch, so of those the smallest goes first, and alone.
			count := len(untried[f])
			if !f.batchable() {
				count = min(count, 1)
			}
			cases, owners = append(cases, untried[f][:count]...), append(owners, slices.Repeat([]*failure{f}, count)...)
			if count > 0 {
				untried[f] = untried[f][count:]
			}
		}
		if len(cases) == 0 {
			return slices.DeleteFunc(failures, func(f *failure) bool { _, open := untried[f]; return !open }), nil
		}
		answers, err := s.answerLast(ctx, cases)
		if err != nil {
			return nil, err
		}
		for i, f := range owners {
			if _, open := untried[f]; open && symptomOf(cases[i], answers[i]) == f.symptom() {
				f.Case, f.answer = cases[i], answers[i]
				delete(untried, f)
			}
		}
	}
}

// isAllOf reports whether a part of a program of one query is the whole.
func isAllOf(part, whole *ir.Program) bool {
	return len(whole.Queries) == 1 && len(part.Queries) == 1 && len(part.Classes) == len(whole.Classes)
}

// declarations returns, for a failure that is no wrong answer, a case that only names each declaration, the smallest first.
func declarations(f *failure) (cases []Case) {
	for _, query := range namings(f) {
		cases = append(cases, NewCase(f.Program, query, solve.Result{Verdict: solve.Accept}).reached())
	}
	slices.SortStableFunc(cases, func(a, b Case) int { return len(a.Program.Classes) - len(b.Program.Classes) })
	return cases
}

// everyDeclaration names them all, a query each, for a failure that takes several of them. Shrinking keeps only what some query leads to.
func everyDeclaration(f *failure) []Case {
	all := &ir.Program{Classes: f.Program.Classes}
	if all.Queries = namings(f); len(all.Queries) < 2 {
		return nil
	}
	return []Case{NewSequence(all, slices.Repeat([]solve.Result{{Verdict: solve.Accept}}, len(all.Queries))).reached()}
}

func namings(f *failure) (queries []ir.Query) {
	for c := 0; c < len(f.Program.Classes) && !f.answer.Verdict.Decided(); c++ {
		if class := &f.Program.Classes[c]; len(class.Types()) > 0 {
			queries = append(queries, ir.Query{Sub: ir.Symbol(c).Of(slices.Repeat([]ir.Type{{ir.Top}}, class.Arity())...), Super: ir.Type{ir.Top}})
		}
	}
	return queries
}
