package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

func ty() []Cause {
	return []Cause{
		{
			Title: "a protocol nested in itself matches anything", Kind: Bug,
			Tracker: "none found; [a like guard](https://github.com/astral-sh/ruff/pull/24386) was thought too coarse",
			Fits:    func(f Failure) bool { return f.is(checkers.Accept, backends.Structural) && f.meetsAClassTwice() },
			Gives:   checkers.Accept, Witness: "mypy",
			Program: `from typing import Generic, Protocol, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Protocol[T]):
    def put(self, x: T) -> None: ...
class Bin(Generic[T]):
    def put(self, x: T) -> None: ...
def query(x: Bin[Sink[int]]) -> Sink[Bin[str]]: return x`,
			About: `This needs Bin[str] to be a Sink[int], and its put takes no int. The typing specification (Protocols,
"Assignability relationships with other types") asks for assignable members. Nothing here is recursive. It
is why ty accepts a non-palindrome of two letters in the structural spelling.`,
		},
		{
			Title: "a rejection takes exponential time", Kind: Bug, Tracker: noReport,
			Fits:  func(f Failure) bool { return f.is(checkers.Timeout) && f.supers() >= 15 },
			Gives: checkers.Timeout, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T", covariant=True)
class B(Generic[T]): ...
class A(B["A"]): ...
def query(x: A) -> ` + nest("B", 32, "int") + `: return x`,
			About: `ty doubles its time with each level of B: 0.1 s for 16, 0.3 s for 18 and 1.2 s for 20.`,
		},
	}
}
