package known

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
	"github.com/subtyping-machines/subc/ir/source"
)

const exampleCause = `# title: a class is not below itself
# kind: bug
# gives: reject
# witness: ty
# symptom: reject
#
# Subtyping is reflexive.

class A: ...
def query(x: A) -> A: return x

# subc shrinks it to:
# class A
# query A  <:  A
`

func TestACauseIsKnownByItsShrunkCase(t *testing.T) {
	causes, err := readAll(fstest.MapFS{"mypy/010-itself.py": {Data: []byte(exampleCause)}})
	if err != nil {
		t.Fatal(err)
	}
	for table, want := range map[string]string{"class A\nquery A <: A": "a class is not below itself", "class A\nquery A <: Top": ""} {
		file, _ := source.Read("case.sub", strings.NewReader(table))
		program, _, err := ir.Parse(file)
		if err != nil {
			t.Fatal(err)
		}
		failure := Failure{program, backends.Declared, solve.Accept, checkers.Answer{Verdict: checkers.Reject}}
		if got := Likely(causes["mypy"], failure).Title; got != want {
			t.Errorf("%s: got %q", table, got)
		}
	}
}

func TestAMalformedCauseIsRefused(t *testing.T) {
	for _, test := range []struct{ old, replacement, want string }{
		{"kind: bug", "kind: bad", `line 2: "bad" is not one of`},
		{"kind: bug", "sort: bug", `line 2: the header has no field "sort"`},
		{"symptom: reject", "symptom: reject in French", `line 5: "French" is not one of`},
		{"symptom: reject", "rewriting: none", `line 5: there is no rewriting "none"`},
		{"# witness: ty\n", "", "needs a witness or a control"},
		{"# subc shrinks it to:", "# Nothing.", "would excuse every such failure"},
		{"# query A  <:  A", "# query A <: B", "the shrunk case:2"},
	} {
		text := strings.Replace(exampleCause, test.old, test.replacement, 1)
		_, err := readAll(fstest.MapFS{"mypy/010-itself.py": {Data: []byte(text)}})
		if err == nil || !strings.Contains(err.Error(), test.want) || !strings.HasPrefix(err.Error(), "mypy/010-itself.py: ") {
			t.Errorf("%s: got %v", test.replacement, err)
		}
	}
}
