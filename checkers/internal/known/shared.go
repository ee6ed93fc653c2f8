package known

import (
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

// These are the causes that several tools have in common.

func circularInference() Cause {
	return Cause{
		Title: "a variance that depends on itself is inferred as invariant", Kind: Open, Tracker: noReport,
		Shows: either(gives(checkers.Reject, backends.Inferred), gives(checkers.Overflow, backends.Inferred)), Rewrite: ifVarianceIsCircular, Respell: backends.Declared,
		Gives: checkers.Reject, Witness: "ty",
		Program: `class B[T]:
    def get(self) -> T: raise NotImplementedError
class A[T](B["A[T]"]):
    def put(self, x: T) -> None: ...
def query(x: A[object]) -> A[int]: return x`,
		About: `The variance of A is needed to infer it. The typing specification's algorithm (Generics, "Variance
Inference") does not say what to assume meanwhile. ty and pyrefly take the widest variance that is
consistent, as the class table does, and a protocol's variance is found that way too.`,
	}
}

// sinkAndBin declares a protocol, and a class that matches it without inheriting from it.
const sinkAndBin = `from typing import Generic, Protocol, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Protocol[T]):
    def put(self, x: T) -> None: ...
class Bin(Generic[T]):
    def put(self, x: T) -> None: ...
`

// depthLimit stands for a silent cut-off. Fuzzing tells those by the probe.
func depthLimit(gives checkers.Verdict, witness, about, program string) Cause {
	return Cause{Title: "the depth limit", Kind: Limit, Gives: gives, Witness: witness, About: about, Program: program}
}

// nest puts a text inside so many levels of a class.
func nest(class string, levels int, text string) string {
	return strings.Repeat(class+"[", levels) + text + strings.Repeat("]", levels)
}
