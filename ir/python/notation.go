package python

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/ir"
)

// NameOf returns that of an entry of the module's table, as Python writes it.
func (m *Module) NameOf(class ir.Symbol) string {
	if m.Program.Is(class, ir.Literal) && m.Program.Classes[class].Native == "" {
		return "Literal[" + m.entries[class].Name + "]"
	}
	return m.entries[class].Name
}

// FormatUnder spells a type as Python writes it. A signature that no annotation can say is spelt like the header of a function.
func (m *Module) FormatUnder(variables []ir.Variable, t ir.Type) string {
	return ir.Fold(m.Program, t, func(symbol ir.Symbol, arguments []string) string {
		switch symbol.Form() {
		case ir.ClassForm:
			return m.formatDeclared(symbol, arguments)
		case ir.VariableForm:
			return variables[symbol.Number()].Name
		case ir.TopForm:
			return "object"
		case ir.BottomForm:
			return "Never"
		case ir.DynamicForm:
			return "Any"
		case ir.UnionForm:
			return formatUnion(arguments)
		case ir.TupleForm:
			if len(arguments) == 0 {
				return "tuple[()]"
			}
			return subscript("tuple", arguments...)
		case ir.FunctionForm:
			last := len(arguments) - 1
			return subscript("Callable", "["+strings.Join(arguments[:last], ", ")+"]", arguments[last])
		case ir.MetatypeForm:
			return subscript("type", arguments...)
		case ir.OverloadForm:
			return subscript("Overload", arguments...)
		case ir.GenericForm:
			return arguments[0]
		case ir.GuardedForm:
			return arguments[2] + " for a self of " + arguments[1]
		case ir.SelfForm:
			return "Self"
		case ir.ParamForm:
			// No query holds one.
		}
		return "T"
	})
}

func subscript(name string, arguments ...string) string {
	if len(arguments) == 0 {
		return name
	}
	return name + "[" + strings.Join(arguments, ", ") + "]"
}

// formatUnion puts a signature in brackets, since its result would take in the items after it.
func formatUnion(items []string) string {
	for i, item := range items {
		if strings.HasPrefix(item, "(") {
			items[i] = "(" + item + ")"
		}
	}
	return strings.Join(items, " | ")
}

func (m *Module) formatDeclared(symbol ir.Symbol, arguments []string) string {
	switch class := &m.Program.Classes[symbol]; {
	case class.Kind == ir.Opaque:
		return m.NameOf(symbol)
	case class.Kind == ir.Signature:
		return formatSignature(class, arguments)
	case class.Kind == ir.Variadic:
		arguments[class.Repeated] = "*" + subscript("tuple", arguments[class.Repeated], "...")
		return subscript("tuple", arguments...)
	case class.Role == ir.OfTuples:
		return subscript("tuple", arguments[0], "...")
	default:
		return subscript(m.NameOf(symbol), arguments...)
	}
}

func formatSignature(signature *ir.Class, types []string) string {
	last := len(types) - 1
	if !slices.ContainsFunc(signature.Slots, func(slot ir.Slot) bool { return slot.Name != "" }) {
		if last == 0 {
			return subscript("Callable", "...", types[last])
		}
		return subscript("Callable", subscript("Concatenate", slices.Concat(types[:last], []string{"..."})...), types[last])
	}
	var listed []string
	for i, slot := range signature.Slots {
		if slot.Passing == ir.ByName && (i == 0 || signature.Slots[i-1].Passing < ir.OtherPositions) {
			listed = append(listed, "*")
		}
		listed = append(listed, formatSlot(slot, types[i]))
		if slot.Passing == ir.ByPosition && (i+1 == last || signature.Slots[i+1].Passing != ir.ByPosition) {
			listed = append(listed, "/")
		}
	}
	if signature.Gradual {
		listed = append(listed, "...")
	}
	return "(" + strings.Join(listed, ", ") + ") -> " + types[last]
}

func formatSlot(slot ir.Slot, of string) string {
	spelt := slot.Name + ": " + of
	switch slot.Passing {
	case ir.OtherPositions:
		return "*" + spelt
	case ir.OtherNames:
		return "**" + spelt
	case ir.ByPosition, ir.ByPositionOrName, ir.ByName:
	}
	if slot.Optional {
		return spelt + " = ..."
	}
	return spelt
}

// FormatQuery spells one of the module's queries as "S <: T".
func (m *Module) FormatQuery(query int) string {
	q := m.Program.Queries[query]
	return m.FormatUnder(q.Variables, q.Sub) + " <: " + m.FormatUnder(q.Variables, q.Super)
}
