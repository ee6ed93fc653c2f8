package java

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
)

// A signature is a letter's method, in either style of library.
type signature struct {
	Name, Letter string
	// Parameters declares them, Passed is what a call hands on, and Kept, which starts with a comma, what a Call holds.
	Parameters, Passed, Kept string
	// Variadic names the last parameter, if it is.
	Variadic string
}

// signatures also lists the words of the user's types, which no class of the library may hide.
func signatures(api backends.API, name func(letter string) string, inBody ...string) (spelt []signature, taken []string, err error) {
	primitives := strings.Fields("boolean byte char double float int long short")
	types, err := emit.OwnTypes(api, "java", slices.DeleteFunc(keywords(), func(word string) bool {
		return slices.Contains(primitives, word)
	}))
	if err != nil {
		return nil, nil, err
	}
	for _, spelling := range types {
		taken = append(taken, emit.WordsOf(spelling)...)
	}
	maps.Copy(types, map[string]string{"string": "String", "int": "int", "float": "double", "bool": "boolean"})
	for _, m := range api.Methods {
		method := signature{Name: name(m.Name), Letter: quote(m.Name)}
		names := emit.Members{Reserved: append(keywords(), inBody...)}
		var declared, passed []string
		for _, p := range m.Parameters {
			own, of := names.Name(p.Name), types[p.Type]
			kept := own
			switch {
			case p.Variadic && strings.Contains(of, "<"):
				return nil, nil, fmt.Errorf("%s of %s is variadic, and Java has no safe array of %s", p.Name, m.Name, of)
			case p.Variadic:
				of += "..."
				kept = "listOf(" + own + ")"
				method.Variadic = own
			case strings.HasSuffix(of, "]"):
				// An array would pass for all the arguments.
				kept = "(Object) " + own
			}
			declared = append(declared, of+" "+own)
			passed = append(passed, own)
			method.Kept += ", " + kept
		}
		method.Parameters = strings.Join(declared, ", ")
		method.Passed = strings.Join(passed, ", ")
		spelt = append(spelt, method)
	}
	return spelt, taken, nil
}

// listOf is the helper that a library needs if a method is variadic.
func listOf(methods []signature) string {
	if !slices.ContainsFunc(methods, func(m signature) bool { return m.Variadic != "" }) {
		return ""
	}
	return `
    private static java.util.List<Object> listOf(Object array) {
        var items = new Object[java.lang.reflect.Array.getLength(array)];
        java.util.Arrays.setAll(items, at -> java.lang.reflect.Array.get(array, at));
        return java.util.Collections.unmodifiableList(java.util.Arrays.asList(items));
    }
`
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
