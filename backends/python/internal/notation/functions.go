package notation

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// Default names a variable of type Any, which can be the default of any parameter. An ellipsis can only in a protocol.
const Default = "DEFAULT"

// NotWritten is the body of a function that is never called.
const NotWritten = "raise NotImplementedError"

// A Def says how a function is to be written.
type Def struct {
	Name string
	// Receiver is "self", "cls", or "" for a function that is no method.
	Receiver   string
	InProtocol bool
	// Free names the parameters of the class that the function's type may hold.
	Free []string
	// Body is that of a function without overloads, or nil if it is never called.
	Body []string
}

// Function returns the lines that declare a function of any sort.
func (n *Notation) Function(d Def, t ir.Type) (lines []string) {
	var decorators []string
	if d.Receiver == "cls" {
		decorators = []string{"@classmethod"}
	}
	if t[0].Form() != ir.OverloadForm {
		return slices.Concat(decorators, n.withBody(d, t))
	}
	for _, overload := range n.Program.Arguments(t) {
		lines = slices.Concat(lines, []string{"@overload"}, decorators, []string{n.header(d, overload) + ": ..."})
	}
	if d.InProtocol {
		return lines
	}
	// It takes self among the others, since a call of an overload may or may not name that.
	return slices.Concat(lines, decorators, []string{"def " + d.Name + "(*args: Any, **kwargs: Any) -> Any: " + NotWritten})
}

func (n *Notation) withBody(d Def, t ir.Type) []string {
	parts := n.Program.Arguments(n.Plain(t))
	result := parts[len(parts)-1]
	// An empty body could be said to return.
	d.InProtocol = d.InProtocol && (result[0].Form() == ir.ParamForm || !n.IsBottom(result))
	switch header := n.header(d, t); {
	case d.Body != nil:
		return Block(header, d.Body)
	case d.InProtocol:
		return []string{header + ": ..."}
	default:
		return []string{header + ": " + NotWritten}
	}
}

// Plain returns the function within one that is guarded or generic.
func (n *Notation) Plain(t ir.Type) ir.Type {
	for !n.Program.IsPlainFunction(t[0]) {
		layers := n.Program.Arguments(t)
		t = layers[len(layers)-1]
	}
	return t
}

func (n *Notation) header(d Def, t ir.Type) string {
	var listed []string
	if d.Receiver != "" {
		listed = append(listed, n.receiver(d, t))
	}
	plain := n.Plain(t)
	parts := n.Program.Arguments(plain)
	slots, types := n.writtenSlots(plain[0], parts[:len(parts)-1])
	for place, slot := range slots {
		if slot.Passing == ir.ByName && (place == 0 || slots[place-1].Passing < ir.OtherPositions) {
			listed = append(listed, "*")
		}
		listed = append(listed, n.parameter(d, slot, types[place]))
		if slot.Passing == ir.ByPosition && (place+1 == len(slots) || slots[place+1].Passing != ir.ByPosition) {
			listed = append(listed, "/")
		}
	}
	return "def " + d.Name + "(" + strings.Join(listed, ", ") + ") -> " + n.Annotation(parts[len(parts)-1], d.Free...)
}

func (n *Notation) receiver(d Def, t ir.Type) string {
	if t[0].Form() != ir.GuardedForm {
		return d.Receiver
	}
	needed := n.Program.Arguments(t)[1]
	if d.Receiver == "cls" {
		needed = ir.MetatypeForm.Of(needed)
	}
	return d.Receiver + ": " + n.Annotation(needed, d.Free...)
}

// NamedSlots returns those of a plain function, each with its identifier.
func (n *Notation) NamedSlots(function ir.Symbol) []ir.Slot {
	slots, _ := n.Program.SlotsOf(function)
	slots = slices.Clone(slots)
	for place, slot := range slots {
		if slot.Name == "" {
			slot.Name = "x" + strconv.Itoa(place+1)
		}
		slots[place].Name = n.ParameterName(slot.Name)
	}
	return slots
}

// writtenSlots adds "*args: Any, **kwargs: Any" to those of a gradual function.
func (n *Notation) writtenSlots(function ir.Symbol, types []ir.Type) ([]ir.Slot, []ir.Type) {
	slots := n.NamedSlots(function)
	if _, gradual := n.Program.SlotsOf(function); !gradual {
		return slots, types
	}
	at := len(slots)
	for at > 0 && slots[at-1].Passing == ir.ByName {
		at--
	}
	slots = slices.Insert(slots, at, ir.Slot{Name: "_args", Passing: ir.OtherPositions})
	types = slices.Insert(slices.Clone(types), at, ir.Type{ir.Dynamic})
	return append(slots, ir.Slot{Name: "_kwargs", Passing: ir.OtherNames}), append(types, ir.Type{ir.Dynamic})
}

func (n *Notation) parameter(d Def, slot ir.Slot, t ir.Type) string {
	spelt := slot.Name + ": " + n.Annotation(t, d.Free...)
	switch {
	case slot.Passing == ir.OtherPositions:
		return "*" + spelt
	case slot.Passing == ir.OtherNames:
		return "**" + spelt
	case slot.Optional && d.InProtocol:
		return spelt + " = ..."
	case slot.Optional:
		return spelt + " = " + Default
	default:
		return spelt
	}
}
