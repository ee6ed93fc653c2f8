package stepped

import (
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
)

// These spell goals for the languages that nest types in angle brackets, with X and Y for the two rests.

func (r Rest) name() string { return [...]string{OfSub: "X", OfSuper: "Y"}[r] }

// Parameters lists the type parameters of a pattern, with their brackets.
func (g Goal) Parameters() string {
	parameters := strings.Fields(g.Sub.Rest.name() + " " + g.Super.Rest.name())
	if len(parameters) == 0 {
		return ""
	}
	return "<" + strings.Join(parameters, ", ") + ">"
}

// Angled spells Goal<Sub, Super>.
func (g Goal) Angled(printer *emit.Printer) string {
	stack := func(stack Stack) string {
		if stack.Rest == Nothing {
			return printer.Type(stack.Top)
		}
		return printer.Nest(stack.Top, stack.Rest.name())
	}
	return "Goal<" + stack(g.Sub) + ", " + stack(g.Super) + ">"
}
