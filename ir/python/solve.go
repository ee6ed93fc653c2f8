package python

import (
	"context"

	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// An Answer is the right one to a query. It always has a reason.
type Answer struct {
	solve.Result
	Remarks
}

// Remarks are what it takes, beside the right answer, to judge a checker on a line of a user's file.
type Remarks struct {
	Line int
	// MayAccept says why a checker that reports nothing there need not be wrong, and MayReject why one that reports a mismatch need not be.
	MayAccept, MayReject string
	// ComparesMembers says that the answer takes the members of a protocol, which checkers follow less deep than bases.
	ComparesMembers bool
	// Section is the one of Python's typing specification that decides the query, if it is decided.
	Section Section
}

// Solve answers one of the module's queries, within so many subgoals. The solver must be that of the module's program.
// If observe is not nil, it is shown each step.
func (m *Module) Solve(ctx context.Context, solver *solve.Solver, query int, limit int64, observe func(solve.Step)) (Answer, error) {
	q := m.Queries[query]
	answer := Answer{Remarks: Remarks{Line: q.Line, MayAccept: q.mayBeSkipped, MayReject: q.mayHaveOtherError}}
	if q.read.Doubt != "" {
		answer.Result = solve.Result{Verdict: solve.Unknown, Reason: q.read.Doubt}
		return answer, nil
	}
	// path holds the first way down from the query.
	var path []solve.Step
	var steps int
	result, err := solver.In(m).Prove(ctx, m.Program.Queries[query], limit, func(step solve.Step) {
		if steps == len(path) && step.Level == len(path) {
			path = append(path, step)
		}
		steps++
		m.remark(step, &answer.Remarks)
		if observe != nil {
			observe(step)
		}
	})
	if err != nil {
		return Answer{}, err
	}
	if result.Verdict.Decided() {
		answer.Section = m.sectionOf(path)
	}
	switch {
	case result.Verdict == solve.Accept && q.read.DoubtOfAccept != "":
		result.Verdict = solve.Unknown
		result.Reason = q.read.DoubtOfAccept
	case result.Verdict == solve.Accept:
		result.Reason = m.whyItHolds(path)
	case result.Verdict == solve.Reject:
		result.Reason = m.whyItFails(path) + " (" + answer.Section.String() + ")"
	}
	answer.Result = result
	return answer, nil
}

// headsOf returns the first symbols of a step's two sides.
func headsOf(step solve.Step) (sub, super ir.Symbol) {
	query, _ := step.Query(1)
	if query.Sub == nil {
		return ir.Top, ir.Top
	}
	return query.Sub[0], query.Super[0]
}

func (m *Module) remark(step solve.Step, remarks *Remarks) {
	if step.Rule == solve.Members || step.Rule == solve.Keys {
		remarks.ComparesMembers = true
	}
	if step.Rule != solve.Var {
		return
	}
	if class, _ := headsOf(step); m.entries[class].HasUnusedParameter {
		remarks.MayAccept = "checkers differ on the variance of a parameter that " + m.NameOf(class) + " does not use"
		remarks.MayReject = remarks.MayAccept
	}
}
