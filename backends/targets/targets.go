// Package targets lists the backends.
package targets

import (
	"fmt"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/csharp"
	"github.com/subtyping-machines/subc/backends/java"
	"github.com/subtyping-machines/subc/backends/python"
	"github.com/subtyping-machines/subc/backends/scala"
	"github.com/subtyping-machines/subc/backends/typescript"
	"github.com/subtyping-machines/subc/ir/source"
)

// All returns every language.
func All() []backends.Language {
	return []backends.Language{
		python.Language(),
		java.Language(),
		csharp.Language(),
		scala.Language(),
		typescript.Language(),
	}
}

// Named finds a language by any of its names, in any case.
func Named(name string) (backends.Language, error) {
	var names []string
	for _, language := range All() {
		if slices.Contains(append(language.Aliases, language.Name, language.Extension[1:]), strings.ToLower(strings.TrimSpace(name))) {
			return language, nil
		}
		names = append(names, language.Name)
	}
	return backends.Language{}, fmt.Errorf("unknown language %q: there are %s%s",
		name, strings.Join(names, ", "), source.Suggest(name, names))
}
