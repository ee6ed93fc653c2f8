package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

func mypy() []Cause {
	return []Cause{
		{
			Title: "invariance is checked by a subtyping that never ends", Kind: Bug,
			Tracker: "none found; [a like one](https://github.com/python/mypy/issues/20107) with an alias",
			Shows:   gives(checkers.Overflow), Rewrite: withoutBasesUnderEquality,
			Gives: checkers.Overflow, Witness: "zuban",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
U = TypeVar("U")
class B(Generic[T]): ...
class C(Generic[U]): ...
class A(B["C[B[A]]"], C["A"]): ...
def query(x: A) -> B[A]: return x`,
			About: `mypy dies of a segmentation fault. The other Python checkers reject the return, since A is not
B[A]. mypy tests that by asking whether A is a subtype of B[A], which is where it began.`,
		},
		{
			Title: "variance is not checked below the first level of a base", Kind: Bug,
			Tracker: "in the conformance results; [a like one](https://github.com/python/mypy/issues/17909) for methods",
			Shows:   letsPass, Rewrite: hoistedInBase,
			Gives: checkers.Accept, Witness: "zuban",
			Program: `from typing import Generic, TypeVar
T_co = TypeVar("T_co", covariant=True)
T_contra = TypeVar("T_contra", contravariant=True)
class Box(Generic[T_co]):
    def __init__(self, item: T_co) -> None: self._item = item
    def get(self) -> T_co: return self._item
class Bad(Box[Box[T_contra]]): ...`,
			Raises: `words: Bad[object] = Bad(Box("one"))
numbers: Bad[int] = words
print(numbers.get().get() + 1)`,
			About: `A contravariant parameter stands at a covariant position, so a Bad[object] passes for a Bad[int], and
so for a box of boxes of int. The typing specification's "Variance" says nothing of bases. The rule is in its conformance test
generics_variance.py, whose published results list this failure. mypy reports it directly under the base.`,
		},
		circularInference(),
		{
			Title: "what was assumed of a recursive alias is kept", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: both(apart(ir.Alias), both(past(hasRecursiveItems), past(equatesRecursiveAlias))),
			Gives: checkers.Accept, Witness: "ty",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]):
    def put(self, x: T) -> None: ...
X = Sink["Y"] | int
Y = Sink["X"] | str
def first(x: X) -> Y: return x  # type: ignore
def query(x: Sink[Y]) -> Y: return x`,
			Raises: `class Printer(Sink[Y]):
    def put(self, x: Y) -> None: print(x if isinstance(x, str) else x.put)
taker = query(Printer())
if not isinstance(taker, str): taker.put(1)`,
			About: `Both returns are wrong: an X may be an int, and the second needs X to be a Y. While the first was being checked, the second
held on the assumption that the first does, and that result is kept. Without the first function the error appears.
` + ofUnions,
		},
		{
			Title: "what was assumed of a recursive protocol is kept", Kind: Bug, SameRoot: "what was assumed of a recursive alias is kept", Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: apart(ir.Protocol),
			Gives: checkers.Accept, Witness: "ty",
			Program: `from typing import Protocol
class C(Protocol):
    def put(self, x: "C", /) -> None: ...
    def then(self) -> object: ...
class E(Protocol):
    def put(self, x: "E", /) -> None: ...
    def then(self) -> int: ...
class TakesC:
    def take(self, x: C, /) -> None: ...
class TakesE(Protocol):
    def take(self, x: E, /) -> None: ...
def first(x: C) -> E: return x  # type: ignore
def query(x: TakesC) -> TakesE: return x`,
			Raises: `class Loose:
    def put(self, x: C, /) -> None: ...
    def then(self) -> object: return "one"
class Strict:
    def put(self, x: E, /) -> None: print(x.then() + 1)
    def then(self) -> int: return 1
class Giver(TakesC):
    def take(self, x: C, /) -> None: x.put(Loose())
query(Giver()).take(Strict())`,
			About: `Both returns are wrong: the then of a C returns no int, and the second needs an E to be a C, which needs the first. Without the first function the error
appears. The typing specification (Protocols, "Recursive protocols") lets a match rest on itself, and here it rests on another, which has failed.`,
		},
		{
			Title: "a protocol that takes itself is inferred as contravariant", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept, backends.Inferred), Rewrite: ifVarianceIsCircular, Respell: backends.Declared,
			Gives: checkers.Accept, Witness: "pyrefly",
			Program: `from typing import Protocol
class P[T](Protocol):
    def put(self, other: "P[T]", item: T) -> None: ...
def query(x: P[object]) -> P[int]: return x`,
			Raises: `class Passer:
    def put(self, other: P[object], item: object) -> None: other.put(self, "one")
class Adder:
    def put(self, other: P[int], item: int) -> None: print(item + 1)
query(Passer()).put(Adder(), 1)`,
			About: `The put of a P[object] would have to take a P[int] for a P[object], and that one's put takes no object. By the typing specification
(Protocols, "Assignability relationships with other types") the members must match, whatever variance is inferred.`,
		},
		{
			Title: "a recursion under two aliases is taken to grow", Kind: Bug, Tracker: noReport,
			Shows: says("type variable nesting"), Rewrite: inlined,
			Gives: checkers.Refused, Witness: "ty",
			Program: `type Many[T] = list[T]
type Tree[T] = Many[Many[Tree[T]]]`,
			About: "Tree hands its parameter on unchanged, and mypy takes list[list[Tree[T]]].\n" + ofAliases,
		},
		{
			Title: "an alias that is the argument of another is taken for its own item", Kind: Bug, Tracker: noReport,
			Shows: says("a union item of itself"), Rewrite: inlined,
			Gives: checkers.Refused, Witness: "ty",
			Program: `type Either[A, B] = A | B
type Tree[T] = Either[Either[T, int], list[Tree[T]]]`,
			About: "Tree recurs only under list, and Either not at all. mypy takes the type if Either is written out.\n" + ofAliases,
		},
		recursionThroughFunctions(checkers.Overflow, "none found; [a like one](https://github.com/python/mypy/issues/21123) is open"),
		endlessBranch(),
		writableSink(),
		protocolByArguments(),
		{
			Title: "a recursive alias hides a protocol's invariance", Kind: Bug, Tracker: "none found; [a like one](https://github.com/python/mypy/issues/3828) is open",
			Shows: says("used in protocol where"), Rewrite: withRecursiveAliasesAsClasses,
			Gives: checkers.Refused, Witness: "ty",
			Program: `from typing import Protocol, TypeAlias, TypeVar
T = TypeVar("T")
Nest: TypeAlias = "list[Nest[T]] | T"
class P(Protocol[T]):
    def get(self) -> list[Nest[T]]: ...`,
			About: `mypy asks for a contravariant T, though it rejects a list[Nest[bool]] as a list[Nest[int]]. By the typing specification (Protocols, "Generic protocols")
the declared variance must be the inferred one, and that is invariant.`,
		},
		{
			Title: "a recursion through an alias of a bare parameter overflows the stack", Kind: Bug, Tracker: "none found; [a like one](https://github.com/python/mypy/issues/15351) is open",
			Shows: gives(checkers.Overflow), Rewrite: withoutBareAliases,
			Gives: checkers.Overflow, Witness: "ty",
			Program: `from typing import Sequence
type Same[T] = T
type Nest = Sequence[Same[Nest]]
def query(x: Nest) -> object: return x`,
			About: `mypy dies of a segmentation fault, though Same[Nest] is only Nest.`,
		},
		uncheckedField(),
		uncheckedNesting(),
		withTrigger(depthLimit(checkers.Accept, "zuban", `mypy accepts once it is inside one protocol more than MAX_PROTOCOL_DEPTH, which is 20, times. It does not say so.`,
			`from typing import Generic, Protocol, TypeVar
T = TypeVar("T", covariant=True)
class Source(Protocol[T]):
    def get(self) -> T: ...
class Box(Generic[T]):
    def get(self) -> T: raise NotImplementedError
def query(x: `+nest("Box", 23, "str")+`) -> `+nest("Source", 23, "int")+`: return x`), gives(checkers.Accept, backends.Structural), lastLevels(21, isVar)),
	}
}
