package python

import (
	"cmp"
	_ "embed"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/backends/python/internal/notation"
)

//go:embed fluent.py.tmpl
var fluentTemplate string

type library struct {
	*signatures
	Header, Classes string
	// Empty and Accepting are the arguments of the chain's type at its start, and for done.
	Empty, Accepting string
	Chain            []libraryMethod
	Rules            []string
}

type libraryMethod struct {
	signature
	Doc, Result, Arguments string
}

const pythonKeywords = "False None True " + notation.Keywords

func keywords() []string { return strings.Fields(pythonKeywords + " self Call Chain") }

func fluent(api backends.API) (*backends.Program, error) {
	if api.States != nil {
		return statesLibrary(api)
	}
	hierarchy, err := api.Table.Hierarchy()
	if err != nil {
		return nil, err
	}
	spelt, err := newSignatures(api, strings.Fields("Call Chain Generic NamedTuple TypeVar start"), nil)
	if err != nil {
		return nil, err
	}
	s := newSpeller(api.Table, "Letters", "Grammar", "Rules", "By_left")
	s.hidden = "_"
	s.Names.Hide()
	s.classes(api.Table, hierarchy)
	s.flushAliases()
	header := &emit.Writer{CommentMark: "#"}
	header.LibraryHeader(api, `mypy and zuban check a chain, on a default stack up to about 1,000 and 250 calls
for an LR(1) grammar. Do not rely on other checkers: pyright and pyrefly accept
wrong chains without a word, and ty hangs on them.`)
	query := api.Table.Queries[0]
	l := library{
		signatures: spelt,
		Header:     header.String(),
		Classes:    s.String(),
		Empty:      s.spellType(query.Super),
		Accepting:  s.spellType(query.Sub),
	}
	if api.Rules != nil {
		l.Rules = emit.Chunks(emit.RuleText(api.Rules), 110)
	}
	for i, m := range api.Methods {
		method := libraryMethod{
			signature: l.Methods[i],
			Result:    s.Nest(m.Wraps, "_T"),
			Doc:       docstring(cmp.Or(strings.Join(m.Comments, "\n"), "Adds the letter "+m.Name+".")),
		}
		if len(method.Kept) > 0 {
			method.Arguments = strings.Join(method.Kept, ", ") + ","
		}
		l.Chain = append(l.Chain, method)
	}
	for _, name := range strings.Fields("str int float bool list tuple") {
		l.Builtin(name)
	}
	return emit.Library(moduleName(api.Name)+".py", fluentTemplate, l)
}
