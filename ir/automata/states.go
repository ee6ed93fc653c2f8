package automata

import (
	"github.com/subtyping-machines/subc/ir/automata/internal/nesting"
	"github.com/subtyping-machines/subc/ir/kind"
)

// States returns those of a regular language, or of one whose nesting is opened and closed by letters. The first is the start.
// For any other, the error shows the rule that needs more.
func States(language *kind.Language) ([]kind.State, error) { return nesting.States(language) }
