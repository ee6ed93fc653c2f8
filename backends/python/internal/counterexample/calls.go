package counterexample

import (
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/backends/python/internal/notation"
	"github.com/subtyping-machines/subc/internal/calls"
	"github.com/subtyping-machines/subc/ir"
)

// A badCall is the body of a source function, and a use of the target that raises with it. Its value has only statements.
type badCall struct {
	exploit
	// body is nil if the call fails before it runs.
	body []string
}

// A signature is a plain function, with the identifiers of its parameters.
type signature struct {
	*calls.Shape
	types  []ir.Type
	result ir.Type
}

func (s *search) signatureOf(function ir.Type) signature {
	parts := s.table.Arguments(function)
	_, gradual := s.table.SlotsOf(function[0])
	return signature{calls.ShapeOf(s.NamedSlots(function[0]), gradual), parts[:len(parts)-1], parts[len(parts)-1]}
}

// function returns one of a type. Without a body, it must not be called.
func (s *search) function(t ir.Type, body []string) *value {
	name := s.fresh("function")
	return &value{name, [][]string{s.Function(notation.Def{Name: name, Body: body}, t)}}
}

func (s *search) againstFunction(sub, super ir.Type) *exploit {
	if !s.table.IsCallable(sub[0]) {
		return s.againstMembers(sub, []member{{Member: ir.Member{Name: ir.CallMember, Type: super}}})
	}
	call := s.badCall(sub, super)
	if call == nil {
		return nil
	}
	return with(s.function(sub, call.body).after(call.value), call.use)
}

func (s *search) notCallable(sub, function ir.Type) *exploit {
	targets := s.callableAs(function)
	if len(targets) == 0 {
		return nil
	}
	call := s.callOf(targets[0].signature, targets[0].Usual(), -1, nil)
	if call == nil {
		return nil
	}
	return with(s.valueOf(sub).after(*call), func(target string) []string { return []string{target + call.text} })
}

// A way is one signature by which a target can be called.
type way struct {
	signature
	// hasSureResult says that a checker takes this result for each such call. An earlier overload or inference may give another.
	hasSureResult bool
}

// callableAs lists the ways to call a target. A type variable gets its bound.
func (s *search) callableAs(function ir.Type) (ways []way) {
	overloads := []ir.Type{function}
	if function[0].Form() == ir.OverloadForm {
		overloads = s.table.Arguments(function)
	}
	for place, overload := range overloads {
		switch {
		case s.table.IsPlainFunction(overload[0]):
			ways = append(ways, way{s.signatureOf(overload), place == 0})
		case overload[0].Form() == ir.GenericForm:
			ways = append(ways, way{s.signatureOf(s.atBounds(overload[1:])), false})
		}
	}
	return ways
}

func (s *search) atBounds(t ir.Type) (instance ir.Type) {
	for _, symbol := range t {
		if s.table.Is(symbol, ir.TypeVariable) {
			instance = append(instance, s.table.Classes[symbol].Body...)
		} else {
			instance = append(instance, symbol)
		}
	}
	return instance
}

// badCall looks for one that the source refuses, whose argument it cannot bear, or whose result the target cannot.
// What the implementation of an overloaded source does with a call is its own affair, so there is none then.
func (s *search) badCall(sub, super ir.Type) *badCall {
	isGeneric := sub[0].Form() == ir.GenericForm
	if !s.table.IsPlainFunction(sub[0]) && !isGeneric {
		return nil
	}
	source := s.signatureOf(s.Plain(sub))
	for _, target := range s.callableAs(super) {
		match := calls.Compare(source.Shape, target.Shape)
		var found *badCall
		if match.Refused != nil {
			found = s.refusedCall(target.signature, *match.Refused)
		} else if !isGeneric {
			found = s.badTypes(source, target, match)
		}
		if found != nil {
			return found
		}
	}
	return nil
}

func (s *search) refusedCall(target signature, call calls.Call) *badCall {
	arguments := s.callOf(target, call, -1, nil)
	if arguments == nil {
		return nil
	}
	return &badCall{exploit: *with(arguments, func(callee string) []string { return []string{callee + arguments.text} })}
}

func (s *search) badTypes(source signature, target way, match *calls.Match) *badCall {
	for _, flow := range match.Flows {
		if found := s.badArgument(source, target.signature, match, flow); found != nil {
			return found
		}
	}
	if !target.hasSureResult {
		return nil
	}
	inner := s.find(source.result, target.result)
	if inner == nil {
		return nil
	}
	call := target.Usual()
	arguments := s.callOf(target.signature, call, -1, nil)
	if _, fault := source.Bind(call); fault != "" || arguments == nil {
		return nil
	}
	found := with(arguments.after(inner.value), func(callee string) []string { return inner.use(callee + arguments.text) })
	return &badCall{*found, []string{"return " + inner.text}}
}

func (s *search) badArgument(source, target signature, match *calls.Match, flow calls.Flow) *badCall {
	inner := s.find(target.types[flow.From], source.types[flow.To])
	if inner == nil {
		return nil
	}
	call, argument := match.CallOf(flow)
	arguments := s.callOf(target, call, argument, &inner.value)
	if _, fault := source.Bind(call); fault != "" || arguments == nil {
		return nil
	}
	ending := &value{text: notation.NotWritten}
	if result := s.valueOf(source.result); result != nil {
		ending = &value{"return " + result.text, result.setup}
	}
	body := append(inner.use(received(source, flow.To, call, argument)), ending.text)
	return &badCall{*with(arguments.after(*ending), func(callee string) []string { return []string{callee + arguments.text} }), body}
}

// received is the expression by which the body of a function has one argument of a call.
func received(function signature, parameter int, call calls.Call, argument int) string {
	switch slot := function.Slots[parameter]; slot.Passing {
	case ir.OtherPositions:
		return slot.Name + "[" + strconv.Itoa(argument-parameter) + "]"
	case ir.OtherNames:
		return slot.Name + `["` + call.Names[argument-call.Positions] + `"]`
	case ir.ByPosition, ir.ByPositionOrName, ir.ByName:
	}
	return function.Slots[parameter].Name
}

// callOf returns the arguments of a call in their brackets. The one at a place is given, unless that is negative.
func (s *search) callOf(target signature, call calls.Call, place int, given *value) *value {
	receivers, fault := target.Bind(call)
	if fault != "" || slices.Contains(receivers, calls.Dots) {
		return nil
	}
	types := make([]ir.Type, len(receivers))
	labels := make([]string, len(receivers))
	for argument, receiver := range receivers {
		types[argument] = target.types[receiver]
		if argument >= call.Positions {
			labels[argument] = call.Names[argument-call.Positions] + "="
		}
	}
	values := s.valuesOf(types, place, given)
	if values == nil {
		return nil
	}
	return joined("(", labels, values, ")")
}
