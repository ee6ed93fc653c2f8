package shrink

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/checkers/internal/judging/engine"
	"github.com/subtyping-machines/subc/checkers/internal/judging/finding"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/python"
)

// A moduleShrinking takes statements out of a user's Python file. The rest stays in the user's words,
// since any other spelling could hide the fault.
type moduleShrinking struct {
	subject *engine.Subject
	limits  machine.Limits
	// smallest is the best so far, and runs counts the processes that have been spent.
	smallest failingModule
	runs     int
}

// A failingModule is one on whose query a checker is wrong.
type failingModule struct {
	module *python.Module
	query  int
	answer pipeline.Answer
	ruling engine.Ruling
}

// Module makes a finding of the first query of a Python file that the checker gets wrong. It returns nil if there is none.
func Module(ctx context.Context, subject *engine.Subject, module *python.Module, limits machine.Limits) (*finding.Finding, error) {
	s := &moduleShrinking{subject: subject, limits: limits}
	first, err := s.firstFailure(ctx, module, func(int, pipeline.Answer) bool { return true })
	if first == nil || err != nil {
		return nil, err
	}
	s.smallest = *first
	// Once the members of a class are gone, so can the classes be that they named.
	for _, level := range []int{0, 1, 2, 0} {
		if err := s.cutAt(ctx, level); err != nil {
			return nil, err
		}
	}
	if compact, err := s.smallest.module.Compact(); err == nil {
		query := s.smallest.query
		if _, err := s.try(ctx, compact, func(other int, _ pipeline.Answer) bool { return other == query }); err != nil {
			return nil, err
		}
	}
	return finding.OfModule(ctx, subject, s.smallest.module, s.smallest.query, s.smallest.ruling)
}

// firstFailure asks the checker about the queries that pass a test, if any does.
func (s *moduleShrinking) firstFailure(
	ctx context.Context, module *python.Module, wanted func(int, pipeline.Answer) bool,
) (*failingModule, error) {
	answers, err := (&pipeline.Problem{Program: module.Program, Python: module}).Solve(ctx, s.limits)
	if err != nil {
		return nil, err
	}
	var queries []int
	for query, answer := range answers {
		if wanted(query, answer) {
			queries = append(queries, query)
		}
	}
	if len(queries) == 0 {
		return nil, nil
	}
	s.runs++
	rulings, err := s.subject.Check(ctx, engine.NewModule(module, answers).Select(queries))
	at := slices.IndexFunc(rulings, engine.Ruling.Blames)
	if at < 0 || err != nil {
		return nil, err
	}
	return &failingModule{module, queries[at], answers[queries[at]], rulings[at]}, nil
}

// try takes a smaller module if the same query has the same right answer there, and the checker fails in the same way.
func (s *moduleShrinking) try(ctx context.Context, smaller *python.Module, isSameQuery func(int, pipeline.Answer) bool) (bool, error) {
	failing, err := s.firstFailure(ctx, smaller, func(query int, answer pipeline.Answer) bool {
		return isSameQuery(query, answer) && answer.Verdict == s.smallest.answer.Verdict
	})
	if failing == nil || failing.ruling.Symptom() != s.smallest.ruling.Symptom() {
		return false, err
	}
	s.smallest = *failing
	return true, nil
}

// cutAt takes out ever shorter stretches of the statements at one level.
func (s *moduleShrinking) cutAt(ctx context.Context, level int) error {
	const mostRuns = 150
	line := s.smallest.answer.Line
	isSameQuery := func(_ int, answer pipeline.Answer) bool { return answer.Line == line }
	cuts := s.smallest.module.Cuts(level, line)
	for length := len(cuts); length > 0; length /= 2 {
		for start := 0; start < len(cuts) && s.runs < mostRuns; {
			end := min(start+length, len(cuts))
			taken := false
			if smaller, invalid := s.smallest.module.Without(cuts[start:end]); invalid == nil {
				var err error
				if taken, err = s.try(ctx, smaller, isSameQuery); err != nil {
					return err
				}
			}
			if taken {
				cuts = slices.Delete(cuts, start, end)
			} else {
				start = end
			}
		}
	}
	return nil
}
