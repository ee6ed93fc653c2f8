package targets_test

import (
	"fmt"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/targets"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/source"
)

func ExampleAll() {
	file, _ := source.Read("example.sub", strings.NewReader("A x : B C D x\nquery A Z <: B Z"))
	program, _, _ := ir.Parse(file)
	for _, language := range targets.All() {
		emitted, _ := language.Emit(program, backends.Options{})
		lines := strings.Split(emitted.Source, "\n")
		for _, line := range lines {
			if strings.HasPrefix(line, "class A") || strings.HasPrefix(line, "trait A") || strings.HasPrefix(line, "interface A") {
				fmt.Println(line)
			}
		}
		fmt.Println(strings.TrimSpace(lines[emitted.Queries[0].First-1]))
	}
	// Output:
	// class A(B["C[D[T]]"], Generic[T]): ...
	// return x
	// interface A<T> extends B<C<? super D<? super T>>> {}
	// return x;
	// interface A<in T> : B<C<D<T>>> {}
	// return x;
	// trait A[-T] extends B[C[D[T]]]
	// x
	// interface A<in T> extends B<C<D<T>>> { as_A: (x: T) => void }
	// return x;
}
