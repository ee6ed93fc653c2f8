package testscripts

import (
	"encoding/json"
	"flag"
	"fmt"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var describe = flag.String("describe", "", "print the exported API of the checkout in this folder, to store it as a release's")

// exportedAPI has a line for each thing that a program could depend on.
func exportedAPI(t *testing.T, dir string) (lines []string) {
	t.Helper()
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes, Dir: dir}, "./...")
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal(err)
	}
	for _, pkg := range loaded {
		if pkg.Name == "main" || strings.Contains(pkg.PkgPath+"/", "/internal/") {
			continue
		}
		add := func(parts ...any) {
			lines = append(lines, strings.TrimSpace(strings.TrimPrefix(pkg.PkgPath, "github.com/subtyping-machines/subc/")+": "+fmt.Sprintln(parts...)))
		}
		for _, name := range pkg.Types.Scope().Names() {
			switch object := pkg.Types.Scope().Lookup(name).(type) {
			case *types.Const:
				if object.Exported() {
					add("const", name, typeText(object.Type()), "=", object.Val().ExactString())
				}
			case *types.TypeName:
				if object.Exported() {
					describeType(name, object.Type(), add)
				}
			default:
				if object.Exported() {
					add(name, typeText(object.Type()))
				}
			}
		}
	}
	return lines
}

func describeType(name string, named types.Type, add func(...any)) {
	if types.Comparable(named) {
		add("type", name, "is comparable")
	}
	if fields, isStruct := named.Underlying().(*types.Struct); isStruct {
		add("type", name, "struct")
		for i := range fields.NumFields() {
			if field := fields.Field(i); field.Exported() {
				add("field", name+"."+field.Name(), typeText(field.Type()), fields.Tag(i))
			}
		}
	} else {
		add("type", name, typeText(named.Underlying()))
	}
	for _, receiver := range []types.Type{named, types.NewPointer(named)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if method.Obj().Exported() {
				add("method", typeText(receiver), method.Obj().Name(), typeText(method.Type()))
			}
		}
	}
}

// typeText leaves out the names of parameters, on which no caller depends.
func typeText(of types.Type) string {
	signature, isFunc := of.(*types.Signature)
	if !isFunc {
		return types.TypeString(of, (*types.Package).Name)
	}
	list := func(tuple *types.Tuple) (texts []string) {
		for variable := range tuple.Variables() {
			texts = append(texts, typeText(variable.Type()))
		}
		return texts
	}
	return fmt.Sprintf("func(%s%s) (%s)", strings.Join(list(signature.Params()), ", "), map[bool]string{true: "..."}[signature.Variadic()], strings.Join(list(signature.Results()), ", "))
}

func releases(t *testing.T) []string {
	t.Helper()
	folders, _ := filepath.Glob("testdata/released/*")
	if len(folders) == 0 {
		t.Fatal("no release is stored")
	}
	return folders
}

func TestReleasedAPIStillHolds(t *testing.T) {
	t.Parallel()
	if *describe != "" {
		fmt.Println(strings.Join(exportedAPI(t, *describe), "\n"))
		return
	}
	now := exportedAPI(t, "..")
	for _, release := range releases(t) {
		for line := range strings.SplitSeq(strings.TrimSpace(readFile(t, release+"/api.txt")), "\n") {
			// That constant is there to grow.
			if !slices.Contains(now, line) && !strings.Contains(line, "const LatestGenerator ") {
				t.Errorf("%s had, and this lacks: %s", release, line)
			}
		}
	}
}

// holds reports whether a JSON value has every field of an older one, with the same value unless it is measured.
func holds(now, old any) bool {
	switch old := old.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for name, value := range old {
			if _, present := fields[name]; !present || name != "seconds" && name != "peak_memory" && name != "version" && !holds(fields[name], value) {
				return false
			}
		}
		return true
	case []any:
		items, _ := now.([]any)
		return slices.EqualFunc(items, old, holds)
	default:
		return now == old
	}
}

func TestReleasedJSONStillHolds(t *testing.T) {
	t.Parallel()
	need(t, "zuban")
	for _, release := range releases(t) {
		for file, args := range map[string][]string{
			"run.json":   {"run", "palindromes", "abba"},
			"check.json": {"check", "palindromes", "abba", "ab", "--checker", "zuban"},
			"fuzz.json":  {"fuzz", "--merge", release + "/campaign", "-o", t.TempDir()},
		} {
			var old any
			if err := json.Unmarshal([]byte(readFile(t, release+"/"+file)), &old); err != nil {
				t.Fatal(err)
			}
			if now := subcJSON[any](t, args...); !holds(now, old) {
				t.Errorf("%s of %s became %v", file, release, now)
			}
		}
	}
}
