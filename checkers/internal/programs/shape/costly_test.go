package shape

import (
	"strings"
	"testing"

	"github.com/subtyping-machines/subc/ir/kind"
	"github.com/subtyping-machines/subc/ir/pipeline"
	"github.com/subtyping-machines/subc/ir/source"
)

func TestAPlainAliasDoesNotHideABranchingRecursion(t *testing.T) {
	for body, want := range map[string]bool{"(T, T)": true, "(T, A)": false} {
		file, _ := source.Read("tree.sub", strings.NewReader("class A\nalias Node[T] = "+body+"\nalias Tree = Node[Tree] | A\nquery Tree <: A\n"))
		read, err := pipeline.Read(file, kind.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if got := HasBranchingAlias(read.Program); got != want {
			t.Errorf("with Node[T] = %s: got %v", body, got)
		}
	}
}
