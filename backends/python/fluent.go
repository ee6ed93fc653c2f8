package python

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir/kind"
)

//go:embed fluent.py.tmpl
var fluentTemplate string

type library struct {
	Header, Classes string
	// Empty and Accepting are the arguments of the chain's type at its start, and for done.
	Empty, Accepting string
	Methods          []libraryMethod
	Rules            []string
}

type libraryMethod struct {
	Name, Letter, Doc, Result, Arguments string
	Parameters                           []kind.Parameter
}

// Builtin names one of Python's types inside the class, where a method may hide it.
func (l library) Builtin(name string) string {
	if name == "string" {
		name = "str"
	}
	if slices.ContainsFunc(l.Methods, func(m libraryMethod) bool { return m.Name == name }) {
		return "_builtins." + name
	}
	return name
}

// Shadows reports whether some method has the name of a type that the class needs.
func (l library) Shadows() bool {
	return slices.ContainsFunc(strings.Fields("str int float bool list tuple"), func(name string) bool { return l.Builtin(name) != name })
}

const pythonKeywords = `False None True and as assert async await break class continue def del elif else except finally for from
	global if import in is lambda nonlocal not or pass raise return try while with yield`

func keywords() []string { return strings.Fields(pythonKeywords + " self Call Chain") }

func fluent(api backends.API) (*backends.Program, error) {
	hierarchy, err := api.Table.Hierarchy()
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
	l := library{Header: header.String(), Classes: s.String(), Empty: s.spellType(query.Super), Accepting: s.spellType(query.Sub)}
	if api.Rules != nil {
		l.Rules = emit.Chunks(emit.RuleText(api.Rules), 110)
	}
	methods := emit.Members{Reserved: append(keywords(), "done", "object")}
	for _, m := range api.Methods {
		spelt := libraryMethod{
			Name: methods.Name(m.Name), Letter: strconv.QuoteToASCII(m.Name), Result: s.Nest(m.Wraps, "_T"),
			Doc: `""` + strconv.QuoteToASCII(cmp.Or(strings.Join(m.Comments, "\n"), "Adds the letter "+m.Name+".")) + `""`,
		}
		parameters := emit.Members{Reserved: keywords()}
		for _, p := range m.Parameters {
			p.Name = parameters.Name(p.Name)
			spelt.Parameters, spelt.Arguments = append(spelt.Parameters, p), spelt.Arguments+p.Name+", "
		}
		spelt.Arguments = strings.TrimSuffix(spelt.Arguments, " ")
		l.Methods = append(l.Methods, spelt)
	}
	return emit.Library(moduleName(api.Name)+".py", fluentTemplate, l)
}
