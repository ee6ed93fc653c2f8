package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

func pyright() []Cause {
	return []Cause{
		{
			Title: "a base class that names a subclass spoils the method order", Kind: Bug, Tracker: noReport,
			Shows: says("consistent method ordering"), Rewrite: layered,
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T")
class C(Generic[T]): ...
class E(Generic[T]): ...
class D(C["B"], Generic[T]): ...
class B(E["A"], D["A"]): ...
class A(B, E["A"], D["A"], C["B"]): ...`,
			About: `pyright cannot create a consistent method ordering. CPython, whose C3 order is the language's rule, finds one.`,
		},
		{
			Title: "a parameter under two contravariant classes of a base is inferred as invariant", Kind: Bug,
			Tracker: noReport,
			Shows:   gives(checkers.Reject, backends.Inferred), Rewrite: ifNestedInBase, Respell: backends.Declared,
			Gives: checkers.Reject, Witness: "mypy",
			Program: `class C[T]:
    def put(self, x: T) -> None: ...
class A[T](C[C[T]]):
    def get(self) -> T: raise NotImplementedError
def query(x: A[int]) -> A[object]: return x`,
			About: `Two contravariant levels make a covariant position. A[T] is assignable to A[object] by the normal
rules, so the typing specification (Generics, "Variance Inference") makes T covariant.`,
		},
		{
			Title: "a protocol nested in itself is not matched", Kind: Bug,
			Tracker: noReport,
			Shows:   gives(checkers.Reject, backends.Structural), Rewrite: withoutNestedClass,
			Gives: checkers.Reject, Witness: "mypy",
			Program: sinkAndBin + `def query(x: Bin[Sink[int]]) -> Sink[Bin[int]]: return x`,
			About: `Bin[int] has the method of Sink[int], so the one put takes whatever the other does. By the typing
specification (Protocols, "Assignability relationships with other types") that is all it takes.`,
		},
		depthLimit(checkers.Accept, "mypy", `pyright accepts whatever is deeper than 20, by design, but does not say that it has met its limit.`, `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class A(Generic[T]): ...
Sub = `+nest("A", 21, "int")+`
Super = `+nest("A", 21, "object")+`
def query(x: Sub) -> Super: return x`),
	}
}
