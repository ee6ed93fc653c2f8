package emit

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"text/template"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir/kind"
)

// LibraryHeader says what a library is, and then which checkers can check its chains.
func (w *Writer) LibraryHeader(api backends.API, checkers string) {
	w.Credit(api.About)
	w.Comment("\nA chain of calls type-checks if and only if it spells a word.\n" + checkers)
	if api.Rules != nil {
		w.Comment("So done also checks the chain at run time, and names the first wrong call.")
	}
}

// Library fills a library's template.
func Library(fileName, layout string, data any) (*backends.Program, error) {
	parsed, err := template.New(fileName).Parse(layout)
	if err != nil {
		return nil, err
	}
	var source strings.Builder
	err = parsed.Execute(&source, data)
	return &backends.Program{FileName: fileName, Source: source.String(), Style: backends.Subtyping}, err
}

// OwnTypes returns the spelling of each declared type that a method takes, after checking that it is a name and no code.
func OwnTypes(api backends.API, language string, keywords []string) (map[string]string, error) {
	spellings := map[string]string{}
	for _, declared := range api.Types {
		if !slices.ContainsFunc(api.Methods, func(m backends.Method) bool {
			return slices.ContainsFunc(m.Parameters, func(p kind.Parameter) bool { return p.Type == declared.Name })
		}) {
			continue
		}
		spelling := declared.Spellings[language]
		if spelling == "" {
			return nil, fmt.Errorf(`the type %s has no spelling in %s; add "%[2]s: ..." to its %%type line`, declared.Name, language)
		} else if err := kind.CheckTypeName(language, spelling); err != nil {
			return nil, err
		} else if slices.ContainsFunc(WordsOf(spelling), func(word string) bool { return slices.Contains(keywords, word) }) {
			return nil, fmt.Errorf("%q is not the name of a type in %s: it holds a keyword", spelling, language)
		}
		spellings[declared.Name] = spelling
	}
	return spellings, nil
}

var quotedValue = regexp.MustCompile(`"[^"]*"|'[^']*'`)

// WordsOf lists the identifiers in a type's name. The strings of a Literal hold none.
func WordsOf(spelling string) []string {
	spelling = quotedValue.ReplaceAllString(spelling, "")
	return strings.FieldsFunc(spelling, func(r rune) bool { return !isAlphanumeric(r) && r != '_' })
}
