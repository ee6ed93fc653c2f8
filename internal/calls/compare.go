package calls

import (
	"fmt"

	"github.com/subtyping-machines/subc/ir"
)

// A Match says whether a source takes every call that a target takes.
type Match struct {
	source, target *Shape
	// Refused is a call of the target that the source does not take, or nil. Fault then says what the source does wrong.
	Refused *Call
	Fault   string
	// Flows pairs each parameter of the target with each of the source that can receive its argument.
	Flows []Flow
	// Doubt is the first reason why the answer is left open even if all types fit.
	Doubt string
}

// A Flow is the way of one argument from a parameter of the target to one of the source.
type Flow struct {
	From, To int
	// The argument is passed by name, if it has one, and otherwise at the position.
	name     string
	position int
}

// Compare takes time linear in the number of parameters.
func Compare(source, target *Shape) *Match {
	m := &Match{source: source.lenient(), target: target}
	for given, slot := range target.Slots {
		if IsSingle(slot) {
			m.followSingle(given)
		}
	}
	m.followOtherPositions()
	m.followOtherNames()
	for place, slot := range source.Slots {
		if IsSingle(slot) {
			m.checkIsFilled(place)
		}
	}
	return m
}

// CallOf returns a call of the target that takes a flow, and which of its arguments does so.
func (m *Match) CallOf(flow Flow) (call Call, argument int) {
	if flow.name == "" {
		return m.target.leastWithPosition(flow.position), flow.position
	}
	mostPositions := m.target.usual
	if flow.To >= 0 && flow.To < m.source.positional {
		mostPositions = flow.To
	}
	call = m.target.leastWithName(flow.name, mostPositions)
	return call, call.Positions + len(call.Names) - 1
}

// refuse notes a call, unless one has been noted or the source takes it after all.
func (m *Match) refuse(call Call) {
	if m.Refused != nil {
		return
	}
	if _, fault := m.source.Bind(call); fault != "" {
		m.Refused = &call
		m.Fault = fault
	}
}

// follow notes where an argument of the target lands. If it lands nowhere, the call is refused.
func (m *Match) follow(flow Flow) {
	switch {
	case flow.To >= 0:
		m.Flows = append(m.Flows, flow)
	case flow.To == None && m.Refused == nil:
		call, _ := m.CallOf(flow)
		m.refuse(call)
	}
}

func (m *Match) leaveOpen(format string, args ...any) {
	if m.Doubt == "" {
		m.Doubt = "checkers and Python's specification part ways where " + fmt.Sprintf(format, args...)
	}
}

// isAlwaysFilled reports whether every call of the target reaches a parameter of the source by position.
func (m *Match) isAlwaysFilled(receiver int) bool {
	return 0 <= receiver && receiver < min(m.source.positional, m.target.required)
}

// followSingle follows the argument of a parameter that takes one, in each way that it can be passed.
func (m *Match) followSingle(given int) {
	slot := m.target.Slots[given]
	byPosition := None
	if given < m.target.positional {
		byPosition = m.source.atPosition(given)
		m.follow(Flow{From: given, To: byPosition, position: given})
	}
	if !isNamed(slot) {
		return
	}
	byName := m.source.named(slot.Name)
	if byName == byPosition && byName != None {
		return
	}
	isCaughtBothWays := byPosition == m.source.otherPositions && byName == m.source.otherNames
	if slot.Passing == ir.ByPositionOrName && !isCaughtBothWays {
		m.leaveOpen("the argument %s lands in one parameter by position, and in another by name", slot.Name)
	}
	if !m.isAlwaysFilled(byName) {
		m.follow(Flow{From: given, To: byName, name: slot.Name})
	}
}

// followOtherPositions follows the further arguments by position. They fill the source's spare parameters too.
func (m *Match) followOtherPositions() {
	given := m.target.otherPositions
	if given == None {
		return
	}
	for position := m.target.positional; position <= max(m.target.positional, m.source.positional); position++ {
		m.follow(Flow{From: given, To: m.source.atPosition(position), position: position})
	}
}

// followOtherNames is followOtherPositions for the further arguments by name.
func (m *Match) followOtherNames() {
	given := m.target.otherNames
	if given == None {
		return
	}
	for receiver, slot := range m.source.Slots {
		isSpare := isNamed(slot) && m.target.named(slot.Name) == given
		if isSpare && !m.isAlwaysFilled(receiver) {
			m.follow(Flow{From: given, To: receiver, name: slot.Name})
		}
	}
	m.follow(Flow{From: given, To: m.source.otherNames, name: freshName(m.source, m.target)})
}

// checkIsFilled asks that each call fills a parameter of the source if it has no default, and that none fills it twice.
func (m *Match) checkIsFilled(place int) {
	slot := m.source.Slots[place]
	namesake := None
	if isNamed(slot) {
		namesake = m.target.named(slot.Name)
	}
	if !slot.Optional && !m.target.gradual && !m.isAlwaysFilled(place) && m.Refused == nil {
		if positions, mayBeLeftOut := m.positionsWithout(place, namesake); mayBeLeftOut {
			m.refuse(m.target.Least(positions))
		}
	}
	isReachedByPosition := place < m.source.positional && m.target.atPosition(place) != None
	if isReachedByPosition && namesake != None && (namesake >= m.target.positional || namesake > place) {
		m.leaveOpen("a call can fill the parameter %s twice", slot.Name)
	}
}

// positionsWithout returns how many positions a call of the target has that leaves out a parameter of the source, if one does.
func (m *Match) positionsWithout(place, namesake int) (positions int, exists bool) {
	// A call with more than these reaches the parameter by position.
	most := m.target.positional
	if place < m.source.positional {
		most = min(most, place)
	}
	// A call that passes the namesake by position has no argument of that name.
	isAlwaysNamed := namesake != None && namesake != m.target.otherNames && !m.target.Slots[namesake].Optional && namesake >= most
	return min(m.target.usual, most), !isAlwaysNamed
}
