// Package calls works out which calls a function takes, and where each argument of a call lands. It knows no types.
//
// One rule decides between functions: the source must take every call that the target takes. For
//
//	def target(a): ...
//	def source(a, b): ...
//
// Compare finds that the target takes f(1), and that the source then lacks b. If no call is refused, it lists which
// parameters of the source can receive each argument, so that the caller can compare their types.
package calls

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

const (
	// None stands where there is no parameter.
	None = -1
	// Dots stands for those that a gradual function may have beside its own.
	Dots = -2
)

// A Shape has the parameters of a function, sorted by the ways that reach them. A parameter is its place among the Slots.
type Shape struct {
	Slots   []ir.Slot
	gradual bool
	// positional lists those that take one argument by position. They come first, so each one's place is its position.
	positional int
	byName     map[string]int
	// Each of these is None if the function takes no further arguments in that way.
	otherPositions, otherNames int
	// required counts the arguments that every call passes by position, and usual those that can be passed so and must be passed.
	required, usual int
}

// ShapeOf returns that of a function with the given slots. If it is gradual, it may have any further ones.
func ShapeOf(slots []ir.Slot, gradual bool) *Shape {
	s := &Shape{Slots: slots, gradual: gradual, byName: map[string]int{}, otherPositions: None, otherNames: None}
	for place, slot := range slots {
		switch slot.Passing {
		case ir.ByPosition, ir.ByPositionOrName:
			s.addPositional(slot)
		case ir.OtherPositions:
			s.otherPositions = place
		case ir.OtherNames:
			s.otherNames = place
		case ir.ByName:
		}
		if isNamed(slot) {
			s.byName[slot.Name] = place
		}
	}
	return s
}

func (s *Shape) addPositional(slot ir.Slot) {
	s.positional++
	if slot.Optional {
		return
	}
	s.usual = s.positional
	if slot.Passing == ir.ByPosition {
		s.required = s.positional
	}
}

func isNamed(slot ir.Slot) bool {
	return slot.Passing == ir.ByPositionOrName || slot.Passing == ir.ByName
}

// IsSingle reports whether a slot takes one argument, and not any number.
func IsSingle(slot ir.Slot) bool {
	return slot.Passing != ir.OtherPositions && slot.Passing != ir.OtherNames
}

// lenient returns the shape as a source, which takes any further arguments if it is gradual.
func (s *Shape) lenient() *Shape {
	if !s.gradual {
		return s
	}
	lenient := *s
	lenient.otherPositions = Dots
	lenient.otherNames = Dots
	return &lenient
}

// atPosition returns the parameter that takes an argument there.
func (s *Shape) atPosition(position int) int {
	if position < s.positional {
		return position
	}
	return s.otherPositions
}

// named returns the parameter that takes an argument of that name.
func (s *Shape) named(name string) int {
	if place, found := s.byName[name]; found {
		return place
	}
	return s.otherNames
}

// Describe names a parameter in a sentence.
func (s *Shape) Describe(place int) string {
	switch slot := s.Slots[place]; {
	case slot.Name == "":
		return "at position " + strconv.Itoa(place+1)
	case slot.Passing == ir.OtherPositions:
		return "`*" + slot.Name + "`"
	case slot.Passing == ir.OtherNames:
		return "`**" + slot.Name + "`"
	default:
		return "`" + slot.Name + "`"
	}
}

// A Call passes so many arguments by position, and then some by name.
type Call struct {
	Positions int
	Names     []string
}

// String spells the call with numbers for its arguments, and leaves out the middle of a long one.
func (c Call) String() string {
	const mostShown = 6
	var arguments []string
	for position := range c.Positions {
		arguments = append(arguments, strconv.Itoa(position+1))
	}
	for i, name := range c.Names {
		arguments = append(arguments, name+"="+strconv.Itoa(c.Positions+i+1))
	}
	if len(arguments) > mostShown {
		arguments = slices.Concat(arguments[:mostShown/2], []string{"…"}, arguments[len(arguments)-mostShown/2:])
	}
	return "f(" + strings.Join(arguments, ", ") + ")"
}

// Least returns the call with so many positions that passes, by name, the given ones and all else that has no default.
func (s *Shape) Least(positions int, names ...string) Call {
	call := Call{Positions: positions}
	for place, slot := range s.Slots {
		isFilled := place < min(positions, s.positional)
		if isNamed(slot) && !slot.Optional && !isFilled && !slices.Contains(names, slot.Name) {
			call.Names = append(call.Names, slot.Name)
		}
	}
	call.Names = append(call.Names, names...)
	return call
}

// Usual returns the least call that passes all that it can by position.
func (s *Shape) Usual() Call { return s.Least(s.usual) }

// leastWithPosition returns the least call that has an argument at a position.
func (s *Shape) leastWithPosition(position int) Call { return s.Least(max(position+1, s.usual)) }

// leastWithName returns the least call that passes an argument of that name, and no more than so many by position.
func (s *Shape) leastWithName(name string, mostPositions int) Call {
	positions := min(s.usual, mostPositions)
	if place, found := s.byName[name]; found {
		positions = min(positions, place)
	}
	return s.Least(max(positions, s.required), name)
}

// Bind returns the parameter that takes each argument of a call. If the call fails, it says instead what the function does wrong.
func (s *Shape) Bind(call Call) (receivers []int, fault string) {
	s = s.lenient()
	filled := make([]bool, len(s.Slots))
	for argument := range call.Positions + len(call.Names) {
		var receiver int
		if argument < call.Positions {
			receiver = s.atPosition(argument)
		} else {
			receiver = s.named(call.Names[argument-call.Positions])
		}
		switch {
		case receiver == None && argument < call.Positions:
			return nil, "takes " + s.mostPositions()
		case receiver == None:
			return nil, fmt.Sprintf("takes no argument by the name `%s`", call.Names[argument-call.Positions])
		case receiver != Dots && IsSingle(s.Slots[receiver]):
			if filled[receiver] {
				return nil, fmt.Sprintf("gets the argument %s twice", s.Describe(receiver))
			}
			filled[receiver] = true
		}
		receivers = append(receivers, receiver)
	}
	for place, slot := range s.Slots {
		if IsSingle(slot) && !slot.Optional && !filled[place] {
			return nil, "needs the argument " + s.Describe(place)
		}
	}
	return receivers, ""
}

func (s *Shape) mostPositions() string {
	switch s.positional {
	case 0:
		return "no argument by position"
	case 1:
		return "only one argument by position"
	default:
		return fmt.Sprintf("only %d arguments by position", s.positional)
	}
}

// freshName returns one that no parameter of some functions has.
func freshName(shapes ...*Shape) string {
	name := "other"
	for slices.ContainsFunc(shapes, func(s *Shape) bool { _, taken := s.byName[name]; return taken }) {
		name += "_"
	}
	return name
}

// Samples lists some calls of a target that differ in their shape, the plainest first. They pass more arguments than any
// of the other functions names, if the target allows it.
func (s *Shape) Samples(others ...*Shape) (samples []Call) {
	const mostSamples = 24
	longest := s.positional
	if s.otherPositions != None {
		for _, other := range others {
			longest = max(longest, other.positional)
		}
		longest++
	}
	samples = append(samples, s.Usual())
	for positions := s.required; positions <= longest && len(samples) < mostSamples; positions++ {
		if positions != s.usual {
			samples = append(samples, s.Least(positions))
		}
	}
	for _, slot := range s.Slots {
		if isNamed(slot) && slot.Optional && len(samples) < mostSamples {
			samples = append(samples, s.leastWithName(slot.Name, s.usual))
		}
	}
	if s.otherNames != None {
		samples = append(samples, s.leastWithName(freshName(append(others, s)...), s.usual))
	}
	return samples
}
