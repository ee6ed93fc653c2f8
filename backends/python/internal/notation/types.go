package notation

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

func tuple(place, arity int) string {
	if arity == 0 {
		return "tuple[()]"
	}
	return emit.Listed("tuple[", "]")(place, arity)
}

func function(place, arity int) string {
	if place == arity {
		return "]"
	}
	return emit.Listed("Callable[[", "], ")(place, arity-1)
}

// gradualFunction spells Callable[..., R] and Callable[Concatenate[A, ...], R].
func gradualFunction(place, arity int) string {
	switch {
	case place == arity:
		return "]"
	case arity == 1:
		return "Callable[..., "
	default:
		return emit.Listed("Callable[Concatenate[", ", ...], ")(place, arity-1)
	}
}

// variadic spells tuple[A, *tuple[B, ...], C].
func variadic(stop ir.Stop, repeated int) string {
	text := tuple(stop.Place, stop.Arity)
	switch stop.Place {
	case repeated:
		return text + "*tuple["
	case repeated + 1:
		return ", ...]" + text
	default:
		return text
	}
}

// ownAt spells the forms and the entries that only Python has.
func (n *Notation) ownAt(stop ir.Stop) (text string, isOwn bool) {
	switch stop.Symbol.Form() {
	case ir.DynamicForm:
		return "Any", true
	case ir.SelfForm:
		return "Self", true
	case ir.MetatypeForm:
		return emit.Listed("type[", "]")(stop.Place, stop.Arity), true
	case ir.ClassForm:
		return n.entryAt(stop)
	case ir.OverloadForm, ir.GenericForm, ir.GuardedForm:
		// No annotation says these. Function does.
	case ir.ParamForm, ir.TopForm, ir.BottomForm, ir.VariableForm, ir.UnionForm, ir.TupleForm, ir.FunctionForm:
	}
	return "", false
}

func (n *Notation) entryAt(stop ir.Stop) (text string, isOwn bool) {
	switch entry := &n.Program.Classes[stop.Symbol]; {
	case entry.Native == "NoneType":
		return "None", true
	case entry.Role == ir.OfTuples:
		return emit.Listed("tuple[", ", ...]")(stop.Place, stop.Arity), true
	case entry.Native != "" && stop.Arity == 0:
		return entry.Native, true
	case entry.Native != "":
		return emit.Listed(entry.Native+"[", "]")(stop.Place, stop.Arity), true
	case entry.Kind == ir.Literal:
		return "Literal[" + n.Value(stop.Symbol) + "]", true
	case entry.Kind == ir.Variadic:
		return variadic(stop, entry.Repeated), true
	case entry.Kind == ir.Signature && entry.Gradual:
		return gradualFunction(stop.Place, stop.Arity), true
	case entry.Kind == ir.Signature:
		return function(stop.Place, stop.Arity), true
	default:
		return "", false
	}
}

// Annotation spells a type, given the names of the parameters or variables that it may hold. What is opaque becomes Any.
func (n *Notation) Annotation(t ir.Type, free ...string) string {
	isOpaque := func(symbol ir.Symbol) bool { return n.Program.Is(symbol, ir.Opaque) }
	if slices.ContainsFunc(t, isOpaque) {
		t = ir.Fold(n.Program, t, func(symbol ir.Symbol, arguments []ir.Type) ir.Type {
			if isOpaque(symbol) {
				return ir.Type{ir.Dynamic}
			}
			return symbol.Of(arguments...)
		})
	}
	return n.Type(t, free...)
}

// Deferred makes a string of a type that may name what comes later.
func (n *Notation) Deferred(t ir.Type, free ...string) string {
	if len(t) == 1 && t[0] < 0 {
		return n.Annotation(t, free...)
	}
	return `"` + n.Annotation(t, free...) + `"`
}

// Base spells a class or a tuple where it is inherited, and so evaluated.
func (n *Notation) Base(t ir.Type, free ...string) string {
	var arguments []string
	for _, argument := range n.Program.Arguments(t) {
		arguments = append(arguments, n.Deferred(argument, free...))
	}
	if !n.Program.IsTuple(t[0]) {
		return n.ClassName(t[0]) + emit.List("[", arguments, "]")
	}
	shape := ir.Type{t[0]}
	for place := range arguments {
		shape = append(shape, ir.ParamAt(place))
	}
	return n.Type(shape, arguments...)
}

// Value spells that of a Literal. A text gets single quotes, so that it can stand in a deferred type.
func (n *Notation) Value(literal ir.Symbol) string {
	entry := &n.Program.Classes[literal]
	if enum := entry.Bases[0][0]; n.Program.Classes[enum].Native == "" {
		return n.Names.Of(enum) + "." + n.CaseName(literal)
	}
	return strings.ReplaceAll(entry.Value, `"`, "'")
}

// CaseName returns the identifier of a member of an enum.
func (n *Notation) CaseName(literal ir.Symbol) string {
	return n.members.Of(ir.Member{Name: "case_" + n.Program.Classes[literal].Value})
}

// IsAnnotation reports whether an annotation can say the head of a type. A function with names, defaults or overloads needs a def.
func IsAnnotation(program *ir.Program, head ir.Symbol) bool {
	if !program.IsPlainFunction(head) {
		return !program.IsCallable(head)
	}
	slots, _ := program.SlotsOf(head)
	return !slices.ContainsFunc(slots, func(slot ir.Slot) bool { return slot.Passing != ir.ByPosition || slot.Optional })
}
