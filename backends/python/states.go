package python

import (
	_ "embed"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir/kind"
)

//go:embed states.py.tmpl
var statesTemplate string

func statesLibrary(api backends.API) (*backends.Program, error) {
	own := strings.Fields("Builder Call Callable Generic NamedTuple Protocol TypeVar True False None")
	// The names in a method's body must not be hidden by its parameters.
	inBody := strings.Fields("builder call later later2 later3 later4 later5 later6 later7")
	api.Methods = slices.Clone(api.Methods)
	for i, m := range api.Methods {
		api.Methods[i].Parameters = slices.Clone(m.Parameters)
		for place, p := range m.Parameters {
			// A capital could hide a class.
			api.Methods[i].Parameters[place].Name = strings.ToLower(p.Name[:1]) + p.Name[1:]
		}
	}
	spelt, err := newSignatures(api, slices.Concat(own, chosenNames(api), []string{"start", "overload"}), inBody)
	if err != nil {
		return nil, err
	}
	var calls []string
	for _, m := range spelt.Methods {
		calls = append(calls, m.Name)
	}
	hiding := slices.DeleteFunc(slices.Clone(calls), func(name string) bool { return name[0] > 'Z' })
	states, err := emit.NewStates(api, calls, slices.Concat(own, spelt.Taken, hiding))
	if err != nil {
		return nil, err
	}
	classes := emit.StateClasses(states, spelt.Methods, emit.Making{
		Out:       "self._out%s",
		Leave:     "%s(%s)",
		New:       "%s(%s)",
		Lambda:    "lambda %s: %s",
		Result:    "_Result",
		Outer:     "_Outer",
		Arguments: emit.Listed("[", "]"),
		Doc:       docstring,
	})
	header := &emit.Writer{CommentMark: "#"}
	variables := []string{"_Result"}
	for _, class := range classes {
		variables = append(variables, class.Parameters...)
	}
	header.Credit(api.About)
	return emit.Library(moduleName(api.Name)+".py", statesTemplate, map[string]any{
		"Header": header.String(), "Spelt": spelt, "Classes": classes, "Start": classes[0].Name, "First": states.Next(kind.Term{}),
		"Variables": slices.Compact(slices.Sorted(slices.Values(variables))),
	})
}

func chosenNames(api backends.API) (names []string) {
	for _, state := range api.States {
		names = append(names, state.Name)
	}
	return names
}
