package typescript

import (
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// The structural spelling has no "extends": C_, on the subtype side, lists a member for each supertype.
func structural() backends.Variant {
	return backends.Variant{Spelling: backends.Structural, Fits: emit.FitsStructural, Spell: spellStructural}
}

func spellStructural(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	program, used := emit.Separate(program)
	s := newSpeller(program, fileName, options)
	for _, class := range used {
		var members []string
		for _, supertype := range emit.Offers(program, class) {
			members = append(members, s.brands(supertype, s.Names.Parameters(&program.Classes[class]))...)
		}
		s.Lines("interface " + s.head(class) + " { " + strings.Join(members, ";\n    ") + " }")
	}
	return s.queries(options)
}
