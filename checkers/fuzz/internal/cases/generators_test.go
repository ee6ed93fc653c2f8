package cases

import (
	"crypto/sha256"
	"fmt"
	"testing"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/ir"
)

// Stored campaigns name their cases by number, so a released generator must keep them.
// The digests of generators 1 to 3 are those that release 4ba62cb gives.
func TestReleasedGeneratorsKeepTheirCases(t *testing.T) {
	for _, test := range []struct {
		generator int
		language  string
		spelling  backends.Spelling
		style     backends.Style
		features  []ir.Feature
		digest    string
	}{
		{1, "python", backends.Declared, backends.Subtyping, nil, "fd5bab8965f18a46"},
		{2, "python", backends.Declared, backends.Subtyping, nil, "ba87c129680defdc"},
		{2, "python", backends.Inferred, backends.Subtyping, nil, "ad2027267dc8a130"},
		{2, "java", backends.Declared, backends.Subtyping, nil, "f8016384daa02f4d"},
		{3, "python", backends.Declared, backends.Subtyping, nil, "478ad38ec49c62bf"},
		{3, "python", backends.Inferred, backends.Subtyping, nil, "50f87e05fac07faa"},
		{3, "python", backends.Structural, backends.Subtyping, nil, "878c26f881875a82"},
		{3, "python", backends.Declared, backends.Stepped, nil, "878c26f881875a82"},
		{3, "python", backends.Declared, backends.Subtyping, []ir.Feature{ir.Functions, ir.Protocols}, "6a7c7e9d01a4c0d0"},
		{3, "java", backends.Declared, backends.Subtyping, nil, "b4a6300715ecb783"},
		{3, "csharp", backends.Declared, backends.Subtyping, nil, "07927deb1c18d6c8"},
		{3, "scala", backends.Declared, backends.Subtyping, nil, "2b098766a62f74ed"},
		{3, "typescript", backends.Declared, backends.Subtyping, nil, "a4852ff675d06bc0"},
		{4, "python", backends.Declared, backends.Subtyping, nil, "3208b79ea641f37d"},
		{4, "java", backends.Declared, backends.Subtyping, nil, "b4a6300715ecb783"},
	} {
		language, _ := targets.Named(test.language)
		r := New(Options{test.generator, 1, language, test.style, test.spelling, test.features})
		digest := sha256.New()
		for number := range 400 {
			c, err := r.Case(t.Context(), number)
			if err != nil {
				t.Fatal(err)
			}
			digest.Write([]byte(c.Program.String()))
		}
		if got := fmt.Sprintf("%.8x", digest.Sum(nil)); got != test.digest {
			t.Errorf("%v: the digest is now %s", test, got)
		}
	}
}
