package known

import "github.com/subtyping-machines/subc/checkers"

func zuban() []Cause {
	return []Cause{
		{
			Title: "a base class that names a subclass is taken for a cycle", Kind: Bug, Tracker: noReport,
			Shows: says("possible cyclic definition"), Rewrite: layered,
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T")
class C(Generic[T]): ...
class B(C["A"]): ...
class A(B): ...`,
			About: `zuban cannot resolve B, a "possible cyclic definition". The typing specification (Type annotations, "String
annotations") allows a forward reference in a string. It makes zuban refuse Grigore's encoding and a third
of the fuzz cases, which subc fuzz then puts to it again, layered as for C#.`,
		},
		circularInference(),
	}
}
