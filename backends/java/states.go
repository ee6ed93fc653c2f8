package java

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir/kind"
)

//go:embed States.java.tmpl
var statesTemplate string

// camelCase names each letter's method, and keeps it apart from the others.
func camelCase() func(letter string) string {
	names := methodNames()
	names.Reserved = append(names.Reserved, "done")
	return func(letter string) string {
		first, rest, _ := strings.Cut(strings.TrimPrefix((&emit.Members{}).Name(letter), "_"), "_")
		return names.Name(first + emit.Camel(rest))
	}
}

func statesLibrary(api backends.API) (*backends.Program, error) {
	own := strings.Fields("ArrayDeque Arrays Builder Call Collections Consumer Function List Object Step String Supplier")
	inBody := strings.Fields("builder call last kept later later2 later3 later4 later5 later6 later7")
	methods, taken, err := signatures(api, camelCase(), inBody...)
	if err != nil {
		return nil, err
	}
	var calls []string
	for _, m := range methods {
		calls = append(calls, m.Name)
	}
	name, parameters := className(api, own), []string{"R"}
	for _, state := range api.States {
		for place := range state.Parameters {
			parameters = append(parameters, "P"+emit.Ordinal(place))
		}
	}
	states, err := emit.NewStates(api, calls, slices.Concat(own, taken, parameters, []string{name}))
	if err != nil {
		return nil, err
	}
	header := &emit.Writer{CommentMark: "//"}
	classes := emit.StateClasses(states, methods, emit.Making{
		Out:       "this.out%s",
		Leave:     "%s.apply(%s)",
		New:       "new %s<>(%s)",
		Lambda:    "%s -> %s",
		Result:    "R",
		Outer:     "P",
		Arguments: emit.Listed("<", ">"),
		Doc:       javadoc,
	})
	header.Credit(api.About)
	return emit.Library(name+".java", statesTemplate, map[string]any{
		"Header": header.String(), "Package": api.Package, "Name": name, "Methods": methods, "Classes": classes,
		"Start": classes[0].Name, "First": states.Next(kind.Term{}), "Helpers": listOf(methods),
	})
}

// Handed is what the builder gets. It gets it later, and so has a copy of an array that the caller may change.
func (s signature) Handed() string {
	if s.Variadic == "" {
		return s.Passed
	}
	return strings.TrimSuffix(s.Passed, s.Variadic) + "kept.clone()"
}
