package pipeline

import (
	"context"
	"fmt"
	"math"

	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/python"
	"github.com/subtyping-machines/subc/ir/solve"
)

// An Answer is the right answer to one query.
type Answer struct {
	// Input is the word, or for a bare class table the query.
	Input   string
	Verdict solve.Verdict
	// Limit says, of an unknown verdict, which limit was met and which flag lifts it.
	Limit string
	// Reason, for a query of version 2, names the subgoal that fails or recurs, or says why the answer is not known.
	Reason string
	// Steps counts the source's own steps.
	Steps             int64
	Depth, Deductions int64
	// Partial says that the solver stopped early, so that Depth and Deductions are lower bounds.
	Partial bool
	// Tapes holds the source's tapes at the end. If TapeCut is set, "…" stands for what is left out.
	Tapes   []string
	TapeCut bool
	// Remarks are zero unless the query is one of a Python file.
	python.Remarks

	// moves and stuck are the Moves and the Reason of the reference's report.
	moves int64
	stuck string
}

// WorkingDepth is the depth from which a checker's stack and fuel are sized. A run
// without an end gets little of both, so that the checker gives up soon.
func (a Answer) WorkingDepth() int64 {
	const endless = 200
	if a.Verdict.Decided() {
		return a.Depth
	}
	return endless
}

// Solve answers every query. A word is run both by the source's reference and
// by the solver, and it is an error if the two contradict each other. For a bare
// class table, the limits count deductions and a query's symbols.
func (p *Problem) Solve(ctx context.Context, limits machine.Limits) ([]Answer, error) {
	solver, err := solve.New(p.Program)
	if err != nil {
		return nil, err
	}
	solver = solver.Within(limits.MostCells())
	if p.Table != nil {
		return p.solveWords(ctx, solver, limits)
	}
	if p.Python != nil {
		return p.solvePython(ctx, solver, limits)
	}
	var answers []Answer
	for _, query := range p.Program.Queries {
		solved, err := solver.Solve(ctx, query, limits.Steps)
		if err != nil {
			return nil, err
		}
		answer := newAnswer(p.Program.FormatQuery(query), solved)
		switch {
		case solved.Reason != "":
			answer = withReason(answer, solved)
		case answer.Partial && solved.Deductions >= limits.Steps:
			answer.Limit = limits.OfSteps("deductions")
		case answer.Partial:
			answer.Limit = limits.OfCells("symbols in a query")
		}
		answers = append(answers, answer)
	}
	return answers, nil
}

func newAnswer(input string, solved solve.Result) Answer {
	return Answer{
		Input:      input,
		Verdict:    solved.Verdict,
		Depth:      solved.Depth,
		Deductions: solved.Deductions,
		Partial:    solved.Verdict == solve.Unknown,
	}
}

// withReason is for a query of trees, which is partial only if it met a limit.
func withReason(answer Answer, solved solve.Result) Answer {
	answer.Reason = solved.Reason
	answer.Partial = solved.Limited
	if solved.Limited {
		answer.Limit = solved.Reason + "; --max-steps and --max-cells bound that"
	}
	return answer
}

func (p *Problem) solveWords(ctx context.Context, solver *solve.Solver, limits machine.Limits) ([]Answer, error) {
	reference, err := machine.ReferenceOf(p.Table.Machine)
	if err != nil {
		return nil, err
	}
	var answers []Answer
	for i, input := range p.Inputs {
		ran, err := reference.Answer(ctx, input.Word, limits)
		if err != nil {
			return nil, err
		}
		solved, err := solver.Solve(ctx, p.Program.Queries[i], deductionsFor(ran))
		if err != nil {
			return nil, err
		}
		expected := solve.Verdict(ran.Outcome)
		if expected != solved.Verdict && expected != solve.Unknown && solved.Verdict != solve.Unknown {
			return nil, fmt.Errorf("internal error: on %q the simulator says %s but the solver says %s",
				input.Text, expected, solved.Verdict)
		}
		answer := newAnswer(input.Text, solved)
		answer.Verdict = expected
		answer.Limit = ran.Limit
		answer.Steps = ran.Steps
		answer.moves = ran.Moves
		answer.stuck = ran.Reason
		answer.Tapes = ran.Tapes
		answer.TapeCut = ran.TapeCut
		answer.Partial = answer.Partial || expected == solve.Unknown
		answers = append(answers, answer)
	}
	return answers, nil
}

// deductionsFor lets the solver finish any real-time run that the simulator
// finished, and some seconds' worth of any other. Of a run without an end it needs only a taste.
func deductionsFor(ran machine.Report) int64 {
	const perMove, seconds, taste = 8, 1 << 30, 1 << 20
	enough := (min(ran.Moves, math.MaxInt64/perMove-1) + 1) * perMove
	switch ran.Outcome {
	case machine.Unknown:
		return min(enough, taste)
	case machine.Loop:
		return taste
	case machine.Accept, machine.Reject:
	}
	return max(enough, seconds)
}
