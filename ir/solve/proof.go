package solve

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// A Step is one line of the derivation of a tree.
type Step struct {
	// Level is one more than that of the step whose premise this is.
	Level int
	Rule  Rule
	// Member names the one whose types are compared, if any.
	Member string
	// Part names any other piece of the two types that is compared, such as "the result".
	Part string
	Note string
	// BothWays says that the subgoal is an equivalence.
	BothWays bool

	graph *graph
	claim claim
}

// The rules of a subgoal that has come up before.
const (
	// Recurs is that of a subgoal within its own derivation.
	Recurs Rule = "Recurs"
	Again  Rule = "Again"
)

// Query returns the step's subgoal, or one direction of an equivalence. It fails if there is none, or a side has over so many symbols.
func (s Step) Query(most int) (query ir.Query, whole bool) {
	if s.claim.sub == nil {
		return query, false
	}
	elided := ir.VariableForm.With(len(s.graph.query.Variables))
	sub, subWhole := s.claim.sub.spell(most, elided)
	super, superWhole := s.claim.super.spell(most, elided)
	return ir.Query{Sub: sub, Super: super, Variables: s.graph.query.Variables}, subWhole && superWhole
}

// Goal spells the step's subgoal, with "…" for the rest of a long type. It is empty if the step has only a note.
func (s Step) Goal() string {
	const longest = 24
	query, _ := s.Query(longest)
	if query.Sub == nil {
		return ""
	}
	variables := append(slices.Clip(query.Variables), ir.Variable{Name: "…"})
	relation := " <: "
	if s.BothWays {
		relation = " = "
	}
	sub := s.graph.notation.FormatUnder(variables, query.Sub)
	super := s.graph.notation.FormatUnder(variables, query.Super)
	return strings.ReplaceAll(sub+relation+super, `"…"`, "…")
}

// Text is the subgoal with its member and its note.
func (s Step) Text() string {
	text := s.Goal()
	if about := cmp.Or(s.Member, s.Part); about != "" && text != "" {
		text = about + ": " + text
	}
	if text != "" && s.Note != "" {
		text += ", as "
	}
	return text + s.Note
}

// String indents the step under its user, as far as a line has room.
func (s Step) String() string {
	const deepest = 30
	return fmt.Sprintf("%-7s  %s%s", s.Rule, strings.Repeat("  ", min(s.Level, deepest)), s.Text())
}

// cellsPerGoal turns the limit on symbols into one on subgoals.
const cellsPerGoal = 128

// Prove answers any query as a tree, within limit subgoals. It calls observe, unless that is nil, with each
// step that shows the verdict: a whole derivation, or the way to what fails, recurs or is left open.
func (s *Solver) Prove(ctx context.Context, query ir.Query, limit int64, observe func(Step)) (Result, error) {
	if err := s.program.ValidateQuery(query); err != nil {
		return Result{}, err
	}
	g := newGraph(s.program, s.table(), query, s.notation)
	most := min(limit, int64(s.maxSymbols/cellsPerGoal))
	// A query that grows may still fail or hold early, so the graph is judged each time it has grown fourfold.
	for goals := int64(1 << 8); ; goals *= 4 {
		if err := g.grow(ctx, min(goals, most)); err != nil {
			return Result{}, err
		}
		if verdict, shown := g.judge(); verdict.Decided() || goals >= most || g.expanded == len(g.goals) {
			w := &walk{graph: g, shown: shown, observe: observe, Result: Result{Verdict: verdict}, seen: make([]Rule, len(g.goals))}
			w.run()
			if verdict == Unknown && !w.doubted && g.expanded < len(g.goals) {
				w.Limited = true
				w.Reason = fmt.Sprintf("the query grows past %d subgoals, perhaps for ever", most)
			}
			return w.Result, nil
		}
	}
}

// A walk goes through the goals that show a verdict, depth first.
type walk struct {
	*graph
	Result
	shown   func(*goal) []premise
	observe func(Step)
	// seen is Recurs for the goals on the way down, and Again for those that are done.
	seen    []Rule
	doubted bool
}

// A visit is a goal to enter, or to leave.
type visit struct {
	premise
	level   int
	leaving bool
}

func (w *walk) run() {
	// heights holds the depth of each goal's own derivation, so that one that is met again counts in full.
	heights, failedAt := make([]int, len(w.goals)), -1
	for open := []visit{{premise: premise{goal: w.goals[0]}}}; len(open) > 0; {
		at := open[len(open)-1]
		open = open[:len(open)-1]
		if at.leaving {
			for _, next := range w.shown(at.goal) {
				heights[at.number] = max(heights[at.number], heights[next.number]+descent(at.goal, next))
			}
			w.seen[at.number] = Again
			continue
		}
		step := w.step(at)
		switch {
		case step.Rule == SomeItem && at.level >= failedAt && !slices.ContainsFunc(at.premises, func(p premise) bool { return !p.fails() }):
			w.Reason = step.Goal() + " fails, as no item fits"
			failedAt = at.level + 1
		case step.Rule == NoRule && at.level > failedAt:
			w.Reason = step.Goal() + " fails, as " + step.Note
			failedAt = at.level
		case step.Rule == Recurs && w.Verdict == Loop:
			w.Reason = step.Goal() + " comes up again, through classes alone"
		case at.doubt:
			w.Reason, w.doubted = step.Note, true
		}
		if w.seen[at.number] != "" {
			continue
		}
		w.seen[at.number], w.Deductions = Recurs, w.Deductions+1
		open = append(open, visit{premise: at.premise, leaving: true})
		for _, next := range slices.Backward(w.shown(at.goal)) {
			open = append(open, visit{premise: next, level: at.level + 1})
		}
	}
	w.Depth = int64(heights[0])
}

// descent is 1 where a premise is about a part of its user's types. A method and its signature are one level.
func descent(user *goal, next premise) int {
	switch user.rule {
	case Var, Parts, Calls, Keys:
		return 1
	case Members:
		if next.rule != Parts && next.rule != Calls {
			return 1
		}
	}
	return 0
}

func (w *walk) step(at visit) Step {
	step := Step{Level: at.level, Rule: at.rule, Member: at.member, Part: at.part, Note: at.note, BothWays: at.both}
	step.graph = w.graph
	step.claim = at.claim
	if at.open {
		step.Rule, step.Note = Undecided, "the limit is reached"
	} else if seen := w.seen[at.number]; seen != "" && len(at.premises) > 0 {
		step.Rule = seen
	}
	if w.observe != nil {
		w.observe(step)
	}
	return step
}
