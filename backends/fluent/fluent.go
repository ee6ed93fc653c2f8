// Package fluent makes a source into the description of a library, which a backend then spells.
package fluent

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/automata"
	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/machine"
	"github.com/subtyping-machines/subc/ir/pipeline"
)

// NewStates is New for a library with a class for each state. If the source needs more than that, the error says why.
func NewStates(read *pipeline.Source, name string) (api backends.API, err error) {
	if read.Language == nil {
		return api, errors.New("only a grammar or an automaton has states that classes can stand for")
	}
	api = backends.API{Name: name, About: []string{fmt.Sprintf(`A library for "%s".`, read.Name)}, Types: read.Language.Types}
	for _, letter := range read.Language.Letters {
		api.Methods = append(api.Methods, backends.Method{Letter: letter})
	}
	api.States, err = automata.States(read.Language)
	return api, err
}

// New gives each letter of a source's input alphabet a method. The name must be an identifier.
func New(ctx context.Context, read *pipeline.Source, name string) (backends.API, error) {
	api := backends.API{Name: name, About: []string{fmt.Sprintf(`A library for "%s".`, read.Name)}}
	table, err := read.LowerBackwards(ctx)
	if err != nil {
		return api, err
	}
	if read.Construction != "" {
		api.About = append(api.About, "The type checker runs "+strings.ReplaceAll(read.Construction, "O(n⁴)", "of the fourth power")+".")
	}
	if api.Table, err = table.Program(nil); err != nil {
		return api, err
	}
	for _, symbol := range read.Machine.Input {
		alone, err := table.Program(machine.Word{symbol})
		if err != nil {
			return api, err
		}
		tape := alone.Queries[0].Super
		method := backends.Method{
			Letter: kind.Letter{Name: read.Machine.Symbols[symbol]},
			Wraps:  tape[:len(tape)-len(api.Table.Queries[0].Super)],
		}
		if read.Language != nil {
			method.Letter = read.Language.Letters[symbol-1]
		}
		api.Methods = append(api.Methods, method)
	}
	if read.Language != nil {
		// An empty language is checked too.
		api.Rules = append([]kind.Rule{}, read.Language.Rules...)
		api.Types = read.Language.Types
	}
	return api, nil
}
