package java

import (
	"cmp"
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

//go:embed Fluent.java.tmpl
var fluentTemplate string

type library struct {
	Header, Package, Name, Interfaces string
	// Empty and Accepting are the arguments of the chain's type at its start, and for done.
	Empty, Accepting string
	Methods          []libraryMethod
	Rules            []string
}

type libraryMethod struct{ Name, Letter, Doc, Result, Parameters, Arguments string }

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
	case !packageName.MatchString(name) || slices.ContainsFunc(parts, func(part string) bool { return part == "_" || slices.Contains(keywords(), part) }):
		return fmt.Errorf("%q is no name for a Java package", name)
	case parts[0] == "java":
		return fmt.Errorf("the package %q is the platform's own, and the JVM loads no other class into it", name)
	default:
		return nil
	}
}

func fluent(api backends.API) (*backends.Program, error) {
	if err := cmp.Or(checkPackage(api.Package), api.Table.Validate()); err != nil {
		return nil, err
	}
	l := library{Package: api.Package}
	for part := range strings.FieldsFuncSeq(api.Name, func(r rune) bool { return r == '_' }) {
		l.Name += strings.ToUpper(part[:1]) + part[1:]
	}
	if slices.Contains(ownTypes(), l.Name) {
		l.Name += "Api"
	}
	s := newSpeller(emit.SplitWide(api.Table, emit.WidestOnJVM), append(ownTypes(), l.Name)...)
	s.interfaces(-1)
	for line := range strings.Lines(s.String()) {
		l.Interfaces += "    " + strings.Replace(line, "interface ", "private interface ", 1)
	}
	header := &emit.Writer{CommentMark: "//"}
	header.LibraryHeader(api, `javac and ecj check a chain, on a default stack up to about 64 calls for an
LR(1) grammar; javac -J-Xss1g goes further. A raw type or a cast gets past them.`)
	query := api.Table.Queries[0]
	l.Header, l.Empty, l.Accepting = header.String(), s.Type(query.Super, "T"), s.Type(query.Sub, "T")
	if api.Rules != nil {
		l.Rules = emit.Chunks(emit.RuleText(api.Rules), 110)
	}
	methods := methodNames()
	for _, m := range api.Methods {
		l.Methods = append(l.Methods, s.method(methods.Name(m.Name), m))
	}
	return emit.Library(l.Name+".java", fluentTemplate, l)
}

func (s *speller) method(name string, m backends.Method) libraryMethod {
	spelt := libraryMethod{
		Name: name, Letter: quote(m.Name), Result: s.Type(append(slices.Clip(m.Wraps), ir.Param), "T"),
		Doc: javadoc(cmp.Or(strings.Join(m.Comments, " "), "Adds the letter "+m.Name+".")),
	}
	names := emit.Members{Reserved: keywords()}
	var declared []string
	for _, p := range m.Parameters {
		p.Name = names.Name(p.Name)
		declared = append(declared, map[string]string{"string": "String", "int": "int", "float": "double", "bool": "boolean"}[p.Type]+" "+p.Name)
		spelt.Arguments += ", " + p.Name
	}
	spelt.Parameters = strings.Join(declared, ", ")
	return spelt
}

// quote spells a string in ASCII. Java reads a \u escape before all else, so those for line ends and quotes would not do.
func quote(text string) string {
	var quoted strings.Builder
	for _, unit := range utf16.Encode([]rune(text)) {
		switch {
		case unit < ' ' || unit == '"' || unit == '\\':
			fmt.Fprintf(&quoted, `\%03o`, unit)
		case unit > '~':
			fmt.Fprintf(&quoted, `\u%04x`, unit)
		default:
			quoted.WriteByte(byte(unit))
		}
	}
	return `"` + quoted.String() + `"`
}

// javadoc makes entities of whatever could end the comment or be markup in it.
func javadoc(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if r < ' ' || r > '~' || strings.ContainsRune(`*\@<>&{}`, r) {
			fmt.Fprintf(&safe, "&#%d;", r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}
