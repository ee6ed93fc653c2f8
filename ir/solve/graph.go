package solve

import (
	"context"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// A claim is that sub is below super, or that each is below the other.
type claim struct {
	sub, super *term
	both       bool
}

// A goal holds if all its premises do, or if any does. With no premises, the one is true and the other false.
type goal struct {
	claim
	rule Rule
	// note says what the rule leaves unsaid. A goal without a claim has only that.
	note     string
	any      bool
	premises []premise
	users    []*goal
	// doubt marks a point on which languages differ, and open a goal whose premises are not listed yet.
	doubt, open bool
	// mayRecur marks the goals through which a cycle holds.
	mayRecur bool
	number   int
}

type premise struct {
	*goal
	// member names the one that is compared, if any, and part any other piece of the two types, such as "the result".
	member, part string
}

// A table is what the tree solver works out once for all queries.
type table struct {
	usage     ir.Usage
	ancestors [][]ir.Type
	// recursive is not 0 for an alias that aliases lead back to.
	recursive []int
	hasBottom bool
	// roles holds the class that has each.
	roles map[ir.Role]ir.Symbol
}

func newTable(program *ir.Program, hierarchy *ir.Hierarchy) *table {
	t := &table{
		usage:     program.Usage(),
		ancestors: hierarchy.Ancestors,
		recursive: program.Cycles(ir.Alias),
		hasBottom: slices.Contains(program.Features(), ir.Bottoms),
		roles:     map[ir.Role]ir.Symbol{},
	}
	for c := range program.Classes {
		t.roles[program.Classes[c].Role] = ir.Symbol(c)
	}
	return t
}

// A graph holds each distinct subgoal of one query. Nothing in it outlives the query, and no
// subgoal is judged before its premises are listed, so no answer rests on an assumption.
type graph struct {
	table
	terms
	query    ir.Query
	notation Notation
	goals    []*goal
	byClaim  map[claim]*goal
	// expanded counts the goals that are no longer open. They are the first.
	expanded int
	size     int64
	// unions holds the long ones that have been sorted.
	unions map[*term]*sortedUnion
	// unknowns holds the variables that stand for those of a generic target. They follow the query's own.
	unknowns map[unknownKey]*term
}

func newGraph(program *ir.Program, of *table, query ir.Query, notation Notation) *graph {
	g := &graph{table: *of, terms: terms{program: program, byKey: map[string]*term{}}, query: query, byClaim: map[claim]*goal{}}
	g.notation = notation
	g.unknowns = map[unknownKey]*term{}
	g.unions = map[*term]*sortedUnion{}
	g.hasBottom = g.hasBottom || slices.Contains(slices.Concat(query.Types()...), ir.Bottom)
	g.goalOf(claim{sub: g.of(query.Sub, nil), super: g.of(query.Super, nil)})
	return g
}

func (g *graph) add(added *goal) *goal {
	added.number = len(g.goals)
	g.goals = append(g.goals, added)
	return added
}

func (g *graph) goalOf(c claim) *goal {
	if g.byClaim[c] == nil {
		g.byClaim[c] = g.add(&goal{claim: c, open: true})
	}
	return g.byClaim[c]
}

func (g *graph) below(sub, super *term) *goal { return g.goalOf(claim{sub: sub, super: super}) }

// within is what a use asks of two arguments.
func (g *graph) within(use ir.Use, sub, super *term) *goal {
	if use == ir.Backwards {
		sub, super = super, sub
	}
	return g.goalOf(claim{sub, super, use == ir.BothWays})
}

func (g *graph) need(user *goal, premises ...*goal) {
	for _, needed := range premises {
		user.premises = append(user.premises, premise{goal: needed})
		needed.users = append(needed.users, user)
	}
	g.size += int64(len(premises))
}

// needPart is need for premises that are about one piece of the two types.
func (g *graph) needPart(user *goal, part string, premises ...*goal) {
	g.need(user, premises...)
	for i := len(user.premises) - len(premises); i < len(user.premises); i++ {
		user.premises[i].part = part
	}
}

// either returns a goal that holds if any of some goals does. It is shown as the given claim.
func (g *graph) either(shown claim, goals ...*goal) *goal {
	either := g.add(&goal{claim: shown, rule: Either, any: true})
	g.need(either, goals...)
	return either
}

// all returns a goal that holds if all of some goals do. It is shown as the given claim.
func (g *graph) all(shown claim, goals ...*goal) *goal {
	all := g.add(&goal{claim: shown, rule: EachItem})
	g.need(all, goals...)
	return all
}

// orOpen returns a goal that holds if another does, and is otherwise left open for a reason.
func (g *graph) orOpen(other *goal, reason string) *goal {
	return g.either(other.claim, other, g.undecided(reason))
}

// by returns a goal with the same claim as another, whose premises a given rule lists.
func (g *graph) by(expand func(*goal), same *goal) *goal {
	added := g.add(&goal{claim: same.claim})
	expand(added)
	return added
}

// choose gives a goal some premises, of which it needs any one.
func (g *graph) choose(of *goal, ways ...*goal) {
	of.rule = Either
	of.any = true
	g.need(of, ways...)
}

// grow lists premises, breadth first, until there are so many goals or no more. Huge types and long lists count too.
func (g *graph) grow(ctx context.Context, goals int64) error {
	const perGoal, slack = 8, 1 << 12
	for ; g.expanded < len(g.goals) && int64(g.expanded) < goals; g.expanded++ {
		if (g.size+int64(len(g.byKey))-slack)/perGoal > goals || int64(len(g.goals))-slack > 2*goals {
			break
		}
		if g.expanded%pollInterval == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if next := g.goals[g.expanded]; next.open {
			next.open = false
			g.expand(next)
		}
	}
	return nil
}
