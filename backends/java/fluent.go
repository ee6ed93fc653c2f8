package java

import (
	"cmp"
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
)

//go:embed Fluent.java.tmpl
var fluentTemplate string

type library struct {
	Header, Package, Name, Interfaces, Helpers string
	// Empty and Accepting are the arguments of the chain's type at its start, and for done.
	Empty, Accepting string
	Methods          []libraryMethod
	Rules            []string
}

type libraryMethod struct {
	signature
	Doc, Result string
}

func keywords() []string {
	return strings.Fields(`abstract assert boolean break byte case catch char class const continue default do double else enum extends
		false final finally float for goto if implements import instanceof int interface long native new null package private protected
		public return short static strictfp super switch synchronized this throw throws transient true try void volatile while`)
}

// ownTypes are the names that the template uses.
func ownTypes() []string {
	return strings.Fields("Call Chain Earley Item String Object Integer IllegalArgumentException T")
}

var packageName = regexp.MustCompile(`^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$`)

func checkPackage(name string) error {
	parts := strings.Split(name, ".")
	switch {
	case name == "":
		return nil
	case !packageName.MatchString(name), slices.Contains(parts, "_"),
		slices.ContainsFunc(parts, func(part string) bool { return slices.Contains(keywords(), part) }):
		return fmt.Errorf("%q is no name for a Java package", name)
	case parts[0] == "java":
		return fmt.Errorf("the package %q is the platform's own, and the JVM loads no other class into it", name)
	default:
		return nil
	}
}

// className is the library's, unless the library needs that for something else.
func className(api backends.API, needed []string) string {
	name := emit.Camel(api.Name)
	if slices.Contains(needed, name) {
		name += "Api"
	}
	return name
}

func fluent(api backends.API) (*backends.Program, error) {
	if err := checkPackage(api.Package); err != nil {
		return nil, err
	} else if api.States != nil {
		return statesLibrary(api)
	}
	names := methodNames()
	methods, taken, err := signatures(api, names.Name)
	if err := cmp.Or(err, api.Table.Validate()); err != nil {
		return nil, err
	}
	l := library{Package: api.Package, Name: className(api, ownTypes()), Helpers: listOf(methods)}
	s := newSpeller(emit.SplitWide(api.Table, emit.WidestOnJVM), slices.Concat(ownTypes(), taken, []string{l.Name})...)
	s.interfaces(-1)
	for line := range strings.Lines(s.String()) {
		l.Interfaces += "    " + strings.Replace(line, "interface ", "private interface ", 1)
	}
	header := &emit.Writer{CommentMark: "//"}
	header.LibraryHeader(api, `javac and ecj check a chain, on a default stack up to about 64 calls for an
LR(1) grammar; javac -J-Xss1g goes further. A raw type or a cast gets past them.`)
	query := api.Table.Queries[0]
	l.Header = header.String()
	l.Empty = s.Type(query.Super, "T")
	l.Accepting = s.Type(query.Sub, "T")
	if api.Rules != nil {
		l.Rules = emit.Chunks(emit.RuleText(api.Rules), 110)
	}
	for i, m := range api.Methods {
		doc := cmp.Or(strings.Join(m.Comments, " "), "Adds the letter "+m.Name+".")
		l.Methods = append(l.Methods, libraryMethod{methods[i], javadoc(doc), s.Nest(m.Wraps, "T")})
	}
	return emit.Library(l.Name+".java", fluentTemplate, l)
}
