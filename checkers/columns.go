package checkers

import (
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
)

// A Column is a checker in one spelling of its language.
type Column struct {
	Checker  *Checker
	Language backends.Language
	Spelling backends.Spelling
}

// Columns pairs each checker with those of the spellings that its language has. No spellings means the declared one.
func Columns(found []*Checker, spellings []backends.Spelling) []Column {
	if len(spellings) == 0 {
		spellings = []backends.Spelling{backends.Declared}
	}
	var columns []Column
	for _, checker := range found {
		// Every tool names a language that exists.
		language, _ := targets.Named(checker.Tool.Language)
		for _, spelling := range backends.Spellings() {
			if slices.Contains(spellings, spelling) && language.Spells(spelling) {
				columns = append(columns, Column{checker, language, spelling})
			}
		}
	}
	return columns
}
