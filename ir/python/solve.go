package python

import (
	"context"
	"fmt"
	"slices"
	"strings"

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
	switch {
	case err != nil:
		return Answer{}, err
	case result.Verdict == solve.Accept && q.read.DoubtOfAccept != "":
		result.Verdict = solve.Unknown
		result.Reason = q.read.DoubtOfAccept
	case result.Verdict == solve.Accept:
		result.Reason = m.whyItHolds(path)
	case result.Verdict == solve.Reject:
		result.Reason = m.whyItFails(path)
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
	if step.Rule == solve.Members {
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

// whyItHolds words the first step that says something.
func (m *Module) whyItHolds(path []solve.Step) string {
	at := slices.IndexFunc(path, func(step solve.Step) bool { return step.Rule != solve.Unfold && step.Rule != solve.Either })
	step := path[max(at, 0)]
	sub, super := headsOf(step)
	switch step.Rule {
	case solve.Same:
		return "the two are the same type"
	case solve.Extreme:
		if super == ir.Top {
			return "every value is an object"
		}
		return "Never has no values, so it fits every type"
	case solve.Unchecked:
		return "Any fits every type, and every type fits Any"
	case solve.EachItem:
		return "each item of the source fits"
	case solve.SomeItem:
		return whyItFitsUnion(path[min(at+1, len(path)-1)])
	case solve.Bound:
		return "the bound of the type variable fits"
	case solve.Super:
		return m.whyItInherits(sub, super)
	case solve.Var:
		return "each type argument fits, since " + m.variancesOf(sub)
	case solve.Members:
		if m.Program.Is(super, ir.Protocol) {
			return "it has each member of " + m.NameOf(super) + ", at a type that fits"
		}
		return "its method __call__ fits"
	case solve.Parts, solve.Calls:
		if sub.Form() == ir.TupleForm || sub.Form() == ir.MetatypeForm {
			return "each part of the source fits that of the target"
		}
		return "the source takes every call that the target takes, and its result fits"
	default:
		return "every subgoal holds"
	}
}

func whyItFitsUnion(next solve.Step) string {
	if next.Rule == solve.EachItem {
		return "it is the union of its values, and each of them fits"
	}
	return "it fits an item of the union: " + next.Goal()
}

func (m *Module) whyItInherits(sub, super ir.Symbol) string {
	reason := "a tuple is a " + m.NameOf(super)
	if m.Program.Is(sub, ir.Literal) {
		reason = "the value of " + m.NameOf(sub) + " is an instance of " + m.NameOf(super)
	} else if sub >= 0 {
		reason = m.NameOf(sub) + " inherits from " + m.NameOf(super)
	}
	if m.Program.Arity(super) > 0 {
		reason += ", and the type arguments fit"
	}
	return reason
}

func (m *Module) variancesOf(class ir.Symbol) string {
	declared := &m.Program.Classes[class]
	if len(declared.Uncertain) > 0 {
		return "it does so under each variance that " + m.NameOf(class) + " may have"
	}
	var variances []string
	for _, parameter := range declared.Parameters {
		variances = append(variances, parameter.Variance.String())
	}
	return m.NameOf(class) + " is " + strings.Join(variances, " and ")
}

// whyItFails names the members and variances on the way down, and then what fails.
func (m *Module) whyItFails(path []solve.Step) string {
	const mostOnTheWay = 3
	end := slices.IndexFunc(path, func(step solve.Step) bool { return step.Rule == solve.SomeItem })
	if end < 0 {
		end = len(path) - 1
	}
	var way []string
	for i, step := range path[:end+1] {
		if step.Member != "" {
			way = append(way, "the member "+step.Member+" does not fit")
		}
		if i < end && step.Rule == solve.Var && !step.BothWays {
			way = append(way, m.varianceBetween(step, path[i+1])...)
		}
	}
	return strings.Join(append(way[:min(len(way), mostOnTheWay)], failure(path[end], end == 0)), "; ")
}

// varianceBetween names the variance by which one step leads to the next, unless that is covariant.
func (m *Module) varianceBetween(step, next solve.Step) []string {
	const longest = 100
	outer, _ := step.Query(longest)
	inner, _ := next.Query(longest)
	class := &m.Program.Classes[outer.Sub[0]]
	subs := m.Program.Arguments(outer.Sub)
	supers := m.Program.Arguments(outer.Super)
	for place, parameter := range class.Parameters {
		isInvariant := parameter.Variance == ir.Invariant && next.BothWays && slices.Equal(subs[place], inner.Sub)
		isContravariant := parameter.Variance == ir.Contravariant && slices.Equal(supers[place], inner.Sub)
		switch {
		case len(class.Uncertain) > 0, !isInvariant && !isContravariant:
		case class.Arity() == 1:
			return []string{fmt.Sprintf("%s is %s", m.NameOf(outer.Sub[0]), parameter.Variance)}
		default:
			return []string{fmt.Sprintf("%s is %s in its argument %d", m.NameOf(outer.Sub[0]), parameter.Variance, place+1)}
		}
	}
	return nil
}

// failure leaves out the subgoal if that is the query itself.
func failure(step solve.Step, isQuery bool) string {
	why := step.Note
	if step.Rule == solve.SomeItem {
		why = "no item of the union fits"
	}
	switch {
	case step.BothWays:
		return strings.Replace(step.Goal(), " = ", " and ", 1) + " are not the same type"
	case isQuery:
		return why
	default:
		return step.Goal() + " fails, as " + why
	}
}
