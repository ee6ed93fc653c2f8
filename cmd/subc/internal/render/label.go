package render

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/cmd/internal/phrase"
)

// label shortens the name by which a checker was asked for, beside its version. Of a path it keeps the last part that says something.
func label(name string) string {
	tool, path, named := strings.Cut(name, "=")
	if strings.ContainsRune(tool, filepath.Separator) {
		tool = ""
		path = name
		named = true
	}
	if !named {
		tool, _, _ = strings.Cut(tool, "@")
		return tool
	}
	parts := strings.Split(path, string(filepath.Separator))
	tool = cmp.Or(tool, parts[len(parts)-1])
	for _, part := range slices.Backward(parts) {
		uninformative := []string{tool, "", ".", "..", "bin", ".bin", "node_modules", "venv", ".venv", "target", "release", "debug"}
		if !slices.Contains(uninformative, part) {
			return tool + "(" + phrase.Clip(part, 16) + ")"
		}
	}
	return tool + "(own)"
}

// labels gives each name its label, or leaves whole those that would then look alike.
func labels(names, versions []string) map[string]string {
	short := map[string]string{}
	for i, name := range names {
		short[name] = label(name)
		for j, other := range names {
			if other != name && label(other) == label(name) && versions[i] == versions[j] {
				short[name] = name
			}
		}
	}
	return short
}
