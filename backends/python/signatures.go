package python

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
)

// A signature is a letter's method, in either style of library.
type signature struct {
	Name, Letter string
	// Parameters follows self, Passed is what a call hands on, and Kept what a Call holds.
	Parameters, Passed string
	Kept               []string
}

// signatures holds them, and the imports of the user's types.
type signatures struct {
	Methods []signature
	Imports []string
	// Taken lists the names that those bring in.
	Taken []string
	// shadowed is the name under which the builtins are imported, if a method hides one.
	shadowed string
	imported map[string]string
}

// Builtin names one of Python's types inside a class, where a method may hide it.
func (s *signatures) Builtin(name string) string {
	if !s.isMethod(name) {
		return name
	}
	s.shadowed = "_builtins"
	return s.shadowed + "." + name
}

// Shadows reports whether some method has the name of a type that Builtin was asked for.
func (s *signatures) Shadows() bool { return s.shadowed != "" }

func (s *signatures) isMethod(name string) bool {
	return slices.ContainsFunc(s.Methods, func(m signature) bool { return m.Name == name })
}

// nameOrString matches strings too, so that no name is looked for within them.
var nameOrString = regexp.MustCompile(`[A-Za-z_][\w.]*|"[^"]*"|'[^']*'`)

// annotation imports each qualified name of a type, under another name if its own is taken.
func (s *signatures) annotation(spelling string, reserved []string) string {
	return nameOrString.ReplaceAllStringFunc(spelling, func(name string) string {
		if name[0] == '"' || name[0] == '\'' {
			return name
		}
		dot := strings.LastIndexByte(name, '.')
		if dot < 0 {
			return s.Builtin(name)
		}
		if s.imported[name] == "" {
			own, line := name[dot+1:], "from "+name[:dot]+" import "+name[dot+1:]
			taken := slices.Concat(reserved, s.Taken, strings.Fields("str int float bool list tuple object"))
			if own[0] == '_' || s.isMethod(own) || slices.Contains(taken, own) {
				own = "_Imported" + strconv.Itoa(len(s.Taken)+1)
				line += " as " + own
			}
			s.imported[name] = own
			s.Taken = append(s.Taken, own)
			s.Imports = append(s.Imports, line)
		}
		return s.imported[name]
	})
}

// newSignatures avoids the names that the library uses in its module and in a method's body.
func newSignatures(api backends.API, inModule, inBody []string) (*signatures, error) {
	isValue := func(word string) bool { return word == "None" || word == "True" || word == "False" }
	types, err := emit.OwnTypes(api, "python", slices.DeleteFunc(strings.Fields(pythonKeywords), isValue))
	if err != nil {
		return nil, err
	}
	types["string"] = "str"
	s := &signatures{imported: map[string]string{}}
	methods := emit.Members{Reserved: slices.Concat(keywords(), []string{"done", "object"})}
	for _, m := range api.Methods {
		s.Methods = append(s.Methods, signature{Name: methods.Name(m.Name), Letter: strconv.QuoteToASCII(m.Name)})
	}
	for i, m := range api.Methods {
		spelt := &s.Methods[i]
		names := emit.Members{Reserved: slices.Concat(keywords(), inBody)}
		var passed []string
		for _, p := range m.Parameters {
			name := names.Name(p.Name)
			if p.Variadic {
				passed = append(passed, "*"+name)
			} else {
				passed = append(passed, name)
			}
			spelt.Kept = append(spelt.Kept, name)
			spelt.Parameters += ", " + passed[len(passed)-1] + ": " + s.annotation(cmp.Or(types[p.Type], p.Type), inModule)
		}
		spelt.Passed = strings.Join(passed, ", ")
	}
	slices.Sort(s.Imports)
	return s, nil
}

func docstring(text string) string { return `""` + strconv.QuoteToASCII(text) + `""` }
