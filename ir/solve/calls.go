package solve

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/ir"
)

// One rule decides between functions: the source must take every call that the target takes, with each argument at a
// type as wide, and its result must be below the target's.

func (g *graph) isFunction(t *term) bool {
	return t.is(ir.FunctionForm) || g.program.Is(t.symbol, ir.Signature)
}

// expandCallable compares any type with a function.
func (g *graph) expandCallable(of *goal) {
	_, objectsAreCalled := g.roles[ir.OfFunctions]
	switch {
	case of.sub.is(ir.FunctionForm) && of.super.is(ir.FunctionForm):
		g.expandParts(of)
	case g.isFunction(of.sub):
		g.expandCalls(of)
	case objectsAreCalled:
		g.expandCallMember(of)
	default:
		of.fail(noRuleLeads)
	}
}

// expandCallMember lets an object stand for a function.
func (g *graph) expandCallMember(of *goal) {
	if doubt := g.doubtOfMembers(of.sub); doubt != "" {
		of.leaveOpen(doubt)
		return
	}
	offered := g.offeredBy(of.sub).byName
	call := offered[ir.CallMember]
	switch {
	case call == nil && offered[ir.OtherMembers] != nil:
		of.leaveOpen(g.doubtOf(offered[ir.OtherMembers]))
	case call == nil:
		of.fail("it cannot be called")
	default:
		of.rule = Members
		of.mayRecur = true
		g.need(of, g.below(g.typeIn(call, call.Type, of.sub), of.super))
		of.premises[0].member = ir.CallMember
		if !call.Access.IsMethod() {
			g.need(of, g.undecided("Python's specification does not say whether a field or a property can stand for "+ir.CallMember))
		}
	}
}

// A parameter is a slot of a function, with its type.
type parameter struct {
	ir.Slot
	of *term
	// position counts from 0, and is -1 for a parameter that no position reaches.
	position int
}

// A signature has the parameters of a function, sorted by the ways that reach them.
type signature struct {
	// single lists those that take one argument each, and positional those of them that a position reaches.
	single, positional []*parameter
	byName             map[string]*parameter
	// Each of these is nil if the function takes no further arguments in that way.
	otherPositions, otherNames *parameter
	// required is the number of arguments that every call passes by position.
	required int
	result   *term
	gradual  bool
}

func (g *graph) signatureOf(function *term) signature {
	last := len(function.arguments) - 1
	s := signature{byName: map[string]*parameter{}, result: function.arguments[last]}
	slots := make([]ir.Slot, last)
	if function.is(ir.ClassForm) {
		slots = g.program.Classes[function.symbol].Slots
		s.gradual = g.program.Classes[function.symbol].Gradual
	}
	for place, slot := range slots {
		s.add(&parameter{Slot: slot, of: function.arguments[place], position: -1})
	}
	g.size += int64(len(slots))
	return s
}

func (s *signature) add(p *parameter) {
	switch p.Passing {
	case ir.OtherPositions:
		s.otherPositions = p
		return
	case ir.OtherNames:
		s.otherNames = p
		return
	case ir.ByPosition, ir.ByPositionOrName, ir.ByName:
	}
	s.single = append(s.single, p)
	if p.Passing != ir.ByName {
		p.position = len(s.positional)
		s.positional = append(s.positional, p)
	}
	if p.Passing != ir.ByPosition {
		s.byName[p.Name] = p
	} else if !p.Optional {
		s.required = p.position + 1
	}
}

// atPosition returns the parameter that takes an argument there, or nil.
func (s *signature) atPosition(position int) *parameter {
	if position < len(s.positional) {
		return s.positional[position]
	}
	return s.otherPositions
}

// named returns the parameter that takes an argument of that name, or nil.
func (s *signature) named(name string) *parameter {
	if p := s.byName[name]; p != nil {
		return p
	}
	return s.otherNames
}

// A callMatch works out whether a source takes every call that a target takes.
type callMatch struct {
	source, target signature
	// flows pairs each parameter of the target with each of the source that can receive its argument.
	flows [][2]*parameter
	// failure is the first reason why some call fails, and doubt the first why that is left open.
	failure, doubt string
}

func (g *graph) expandCalls(of *goal) {
	m := &callMatch{source: g.signatureOf(of.sub), target: g.signatureOf(of.super)}
	if m.source.gradual {
		anything := g.apply(ir.Dynamic, nil)
		m.source.add(&parameter{Slot: ir.Slot{Passing: ir.OtherPositions}, of: anything, position: -1})
		m.source.add(&parameter{Slot: ir.Slot{Passing: ir.OtherNames}, of: anything, position: -1})
	}
	m.matchSingles()
	m.matchOthers()
	m.checkSourceIsFilled()
	if m.failure != "" {
		of.fail(m.failure)
		return
	}
	of.rule = Calls
	for _, flow := range m.flows {
		g.need(of, g.below(flow[0].of, flow[1].of))
	}
	g.need(of, g.below(m.source.result, m.target.result))
	if m.doubt != "" {
		g.need(of, g.undecided(m.doubt))
	}
}

func (m *callMatch) fail(format string, args ...any) {
	if m.failure == "" {
		m.failure = fmt.Sprintf(format, args...)
	}
}

func (m *callMatch) leaveOpen(format string, args ...any) {
	if m.doubt == "" {
		m.doubt = "checkers and Python's specification part ways where " + fmt.Sprintf(format, args...)
	}
}

// isAlwaysFilled reports whether every call of the target reaches a parameter of the source by position.
func (m *callMatch) isAlwaysFilled(p *parameter) bool {
	return p.position >= 0 && p.position < m.target.required
}

// matchSingles follows each single argument of a call of the target into the source.
func (m *callMatch) matchSingles() {
	for _, given := range m.target.single {
		var receivers []*parameter
		if given.position >= 0 {
			receivers = append(receivers, m.source.atPosition(given.position))
			if receivers[0] == nil {
				m.fail("the target takes an argument at position %d, and the source does not", given.position+1)
				continue
			}
		}
		if given.Passing != ir.ByPosition {
			receivers = append(receivers, m.source.named(given.Name))
			if slices.Contains(receivers, nil) {
				m.fail("the target takes an argument by the name %s, and the source does not", given.Name)
				continue
			}
		}
		receivers = slices.Compact(receivers)
		if len(receivers) > 1 && (receivers[0] != m.source.otherPositions || receivers[1] != m.source.otherNames) {
			m.leaveOpen("the argument %s lands in one parameter by position, and in another by name", given.Name)
		}
		for _, receiver := range receivers {
			if receiver.position == given.position || !m.isAlwaysFilled(receiver) {
				m.flows = append(m.flows, [2]*parameter{given, receiver})
			}
		}
	}
}

// matchOthers follows the further arguments that a call of the target may have. They fill the source's spare parameters too.
func (m *callMatch) matchOthers() {
	if given := m.target.otherPositions; given != nil {
		if m.source.otherPositions == nil {
			m.fail("the target takes any number of arguments by position, and the source does not")
			return
		}
		spare := m.source.positional[min(len(m.target.positional), len(m.source.positional)):]
		for _, receiver := range append(slices.Clip(spare), m.source.otherPositions) {
			m.flows = append(m.flows, [2]*parameter{given, receiver})
		}
	}
	if given := m.target.otherNames; given != nil {
		if m.source.otherNames == nil {
			m.fail("the target takes arguments by any name, and the source does not")
			return
		}
		for _, receiver := range m.source.single {
			isSpare := receiver.Passing != ir.ByPosition && m.target.byName[receiver.Name] == nil
			if isSpare && !m.isAlwaysFilled(receiver) {
				m.flows = append(m.flows, [2]*parameter{given, receiver})
			}
		}
		m.flows = append(m.flows, [2]*parameter{given, m.source.otherNames})
	}
}

// checkSourceIsFilled asks that each call fills each parameter that has no default, and fills none twice.
func (m *callMatch) checkSourceIsFilled() {
	for _, p := range m.source.single {
		var namesake *parameter
		if p.Passing != ir.ByPosition {
			namesake = m.target.named(p.Name)
		}
		if !p.Optional && !m.target.gradual && !m.isAlwaysFilled(p) && !isAlwaysGiven(namesake, p) {
			m.fail("the source needs %s, which a call of the target may leave out", p.describe())
		}
		reachedByPosition := p.position >= 0 && m.target.atPosition(p.position) != nil
		if reachedByPosition && namesake != nil && (namesake.position < 0 || namesake.position > p.position) {
			m.leaveOpen("a call can fill the parameter %s twice", p.Name)
		}
	}
}

// isAlwaysGiven reports whether each call that does not reach p by position passes its namesake in the target by name.
func isAlwaysGiven(namesake, p *parameter) bool {
	if namesake == nil || namesake.Optional || namesake.Passing == ir.OtherNames {
		return false
	}
	return namesake.position < 0 || p.position >= 0 && namesake.position >= p.position
}

func (p *parameter) describe() string {
	if p.Name == "" {
		return fmt.Sprintf("an argument at position %d", p.position+1)
	}
	return "the argument " + p.Name
}
