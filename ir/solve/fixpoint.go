package solve

// A marking holds, for each goal, nil or else the premise that decided it. A goal that needed none holds itself.
type marking []*goal

func (m marking) has(g *goal) bool { return m[g.number] != nil }

// spread marks the seeds, and then each goal that its marked premises decide. One premise
// refutes a goal that needs all, and one proves a goal that needs any. It takes linear time.
func (g *graph) spread(proving bool, seed, barred func(*goal) bool) marking {
	marks := make(marking, len(g.goals))
	counts := make([]int32, len(g.goals))
	var queue []*goal
	for _, each := range g.goals {
		if seed(each) {
			marks[each.number] = each
			queue = append(queue, each)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, user := range queue[0].users {
			counts[user.number]++
			if !marks.has(user) && !barred(user) && (user.any == proving || int(counts[user.number]) == len(user.premises)) {
				marks[user.number] = queue[0]
				queue = append(queue, user)
			}
		}
	}
	return marks
}

func (of *goal) fails() bool     { return of.any && len(of.premises) == 0 }
func (of *goal) unsettled() bool { return of.doubt || of.open }

// refuted marks what fails even if every cycle holds, given some more goals that fail.
func (g *graph) refuted(also func(*goal) bool) marking {
	return g.spread(false, func(each *goal) bool { return each.fails() || also(each) }, func(*goal) bool { return false })
}

// proved marks what holds if only the cycles through an alias or a protocol do. It assumes
// all those goals, and withdraws each whose premises do not bear it out, until none is left to withdraw.
func (g *graph) proved() marking {
	withdrawn := make([]bool, len(g.goals))
	for {
		refuted := g.refuted(func(each *goal) bool { return each.unsettled() || withdrawn[each.number] })
		proved := g.spread(true, func(each *goal) bool {
			return !refuted.has(each) && (each.mayRecur || len(each.premises) == 0)
		}, refuted.has)
		settled := true
		for _, each := range g.goals {
			if !refuted.has(each) && !proved.has(each) {
				withdrawn[each.number], settled = true, false
			}
		}
		if settled {
			return proved
		}
	}
}

// judge returns the query's verdict as far as the graph goes, and for each goal on the way the premises that show it.
func (g *graph) judge() (Verdict, func(*goal) []premise) {
	root := g.goals[0]
	only := func(of *goal, wanted func(*goal) bool) []premise {
		for i, each := range of.premises {
			if wanted(each.goal) {
				return of.premises[i : i+1]
			}
		}
		return nil
	}
	deciding := func(marks marking, oneIfAny bool) func(*goal) []premise {
		return func(of *goal) []premise {
			if of.any != oneIfAny {
				return of.premises
			}
			return only(of, func(each *goal) bool { return each == marks[of.number] })
		}
	}
	refuted := g.refuted(func(*goal) bool { return false })
	if refuted.has(root) {
		return Reject, deciding(refuted, false)
	}
	proved := g.proved()
	if proved.has(root) {
		return Accept, deciding(proved, true)
	}
	doubted := g.refuted((*goal).unsettled)
	if !doubted.has(root) {
		return Loop, func(of *goal) []premise {
			return only(of, func(each *goal) bool { return !doubted.has(each) && !proved.has(each) })
		}
	}
	return Unknown, func(of *goal) []premise {
		if !of.any {
			return deciding(doubted, false)(of)
		}
		return only(of, func(each *goal) bool { return !refuted.has(each) })
	}
}
