package testscripts

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// layers lists folders in the order of docs/architecture.md. A package belongs to the longest one that holds it.
var layers = []string{
	"ir",
	"internal/edit",
	"internal/pairs",
	"backends",
	"checkers/internal/programs",
	"checkers/internal/toolchain",
	"checkers",
	"checkers/internal/judging/engine/batch",
	"checkers/internal/judging/engine/known",
	"checkers/probe",
	"checkers/internal/judging/engine",
	"checkers/internal/judging/finding",
	"checkers/internal/judging/shrink",
	"checkers/compare",
	"checkers/fuzz",
	"checkers/census",
	"checkers/bisect",
	"checkers/export",
	"checkers/stack",
	"cmd",
	"testscripts",
}

func layerOf(path string) (layer int, ours bool) {
	folder, ours := strings.CutPrefix(path, "github.com/subtyping-machines/subc/")
	longest := ""
	for _, candidate := range layers {
		if strings.HasPrefix(folder+"/", candidate+"/") && len(candidate) > len(longest) {
			longest = candidate
		}
	}
	// What is in no other layer, such as internal/calls, is a part of the first.
	return max(slices.Index(layers, longest), 0), ours
}

func TestImportsRunOneWay(t *testing.T) {
	t.Parallel()
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedImports, Dir: ".."}, "./...")
	if err != nil || len(loaded) < len(layers) {
		t.Fatal(len(loaded), err)
	}
	for _, pkg := range loaded {
		own, _ := layerOf(pkg.PkgPath)
		for path := range pkg.Imports {
			if imported, ours := layerOf(path); ours && imported > own {
				t.Errorf("%s imports %s, which comes after it", pkg.PkgPath, path)
			}
		}
	}
}
