package edit

import (
	"slices"
	"strconv"

	"github.com/subtyping-machines/subc/ir"
)

// Function returns the head of a function with the given slots. It adds a shape to the table if that has none for them.
func Function(program *ir.Program, slots []ir.Slot, gradual bool) ir.Symbol {
	isSpecial := func(slot ir.Slot) bool { return slot.Passing != ir.ByPosition || slot.Optional }
	if !gradual && !slices.ContainsFunc(slots, isSpecial) {
		return ir.FunctionForm.With(len(slots) + 1)
	}
	return shapeLike(program, ir.NewSignature("", slots, gradual))
}

// Tuple is Function for a tuple of so many items. The one at a place is repeated, unless that is negative.
func Tuple(program *ir.Program, items, repeated int) ir.Symbol {
	if repeated < 0 {
		return ir.TupleForm.With(items)
	}
	if tuples, found := program.WithRole(ir.OfTuples); found && items == 1 {
		return tuples
	}
	return shapeLike(program, ir.NewVariadic("", items, repeated))
}

func shapeLike(program *ir.Program, shape ir.Class) ir.Symbol {
	for c := range program.Classes {
		other := &program.Classes[c]
		isAlike := other.Kind == shape.Kind && other.Arity() == shape.Arity() && other.Repeated == shape.Repeated
		if isAlike && other.Gradual == shape.Gradual && slices.Equal(other.Slots, shape.Slots) {
			return ir.Symbol(c)
		}
	}
	shape.Name = "shape " + strconv.Itoa(len(program.Classes))
	program.Classes = append(program.Classes, shape)
	return ir.Symbol(len(program.Classes) - 1)
}
