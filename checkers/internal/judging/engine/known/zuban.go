package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

const (
	bindsFields      = "[its maintainer](https://github.com/zubanls/zuban/issues/474) finds the specification unclear here"
	aboutBoundFields = "zuban binds such a field like a method, on purpose, since a function that is assigned in the class would be bound."
)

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
		equalProtocols(),
		{
			Title: "what was assumed of a recursive protocol is kept", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: apart(ir.Protocol),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Protocol
class A(Protocol):
    def put(self, x: "A") -> object: ...
class B(Protocol):
    def put(self, x: "B") -> A: ...
def first(x: A) -> B: return x  # type: ignore
def query(x: B) -> A: return x`,
			Raises: `class Loose:
    def put(self, x: A) -> object: return "one"
class Strict:
    def put(self, x: B) -> A:
        x.put(self).put(Loose())
        return Loose()
query(Strict()).put(Loose())`,
			About: `Both returns are wrong: the put of A returns no A, and the second needs A to be a B. Without the first function the error appears. The typing
specification (Protocols, "Recursive protocols") lets a match rest on itself, and here it rests on another, which has failed.`,
		},
		{
			Title: "what was assumed of a recursive alias is kept", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: apart(ir.Alias),
			Gives: checkers.Accept, Witness: "ty",
			Program: `from typing import Sequence
type C = Sequence[Sequence[C]] | int
def first(x: C) -> Sequence[C]: return x  # type: ignore
def query(x: Sequence[C]) -> C: return x`,
			Raises: `rows = query([1])
if not isinstance(rows, int): print(len(rows[0]))`,
			About: "Both returns are wrong: a C may be an int, and the second needs the first. Without the first function the error appears.\n" + ofUnions,
		},
		{
			Title: "recursive aliases are compared one way under invariance", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: past(equatesRecursiveAlias),
			Gives: checkers.Accept, Witness: "ty",
			Program: `type C = list[C]
type D = list[D] | int
def query(x: C) -> D: return x`,
			Raises: `nest: C = []
wider = query(nest)
if not isinstance(wider, int): wider.append(1)
print(len(nest[0]))`,
			About: "An int is a D but no C, so D is the wider.\n" + ofInvariance,
		},
		{
			Title: "a recursive alias is not unfolded against a union", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: unfoldedAgainstUnion,
			Gives: checkers.Reject, Witness: "mypy",
			Program: `from typing import Callable
type B = int | Callable[[], B]
def query(x: B | int) -> B: return x`,
			About: "Both items are assignable to B.\n" + ofUnions,
		},
		{
			Title: "a field that is a function does not match itself", Kind: Design, Tracker: bindsFields,
			Shows: either(gives(checkers.Reject), gives(checkers.Accept)), Rewrite: ifStep(readsFunctionField, withFieldsBoxed),
			Gives: checkers.Reject, Witness: "mypy",
			Program: functionField,
			About:   "C has the one member of P, at the very same type.\n" + aboutBoundFields,
		},
		{
			Title: "an alias that recurs within a tuple overflows the stack or hangs", Kind: Bug, Tracker: noReport,
			Shows: either(gives(checkers.Overflow), gives(checkers.Timeout)), Rewrite: withoutRecursive(ir.TupleForm),
			Gives: checkers.Overflow, Witness: "mypy",
			Program: `from typing import Sequence, TypeAlias, TypeVar
T = TypeVar("T")
Pair: TypeAlias = "tuple[Sequence[int], Sequence[Pair[T]]]"
def query(x: Pair[int]) -> object: return x`,
			About: `zuban aborts, though any value is an object. Where a tuple holds the alias twice, as in (Sequence[B], Sequence[Sequence[B]]), it does not end.`,
		},
		{
			Title: "an argument that an alias drops is taken to grow", Kind: Bug, Tracker: noReport,
			Shows: says("type variable nesting"), Rewrite: withoutIdleArguments,
			Gives: checkers.Refused, Witness: "ty",
			Program: `type Const[T] = Own
type Own = list[Own]
type D[T] = Const[D[T]]`,
			About: "D is Own, whatever its argument.\n" + ofAliases,
		},
		{
			Title: "a match that grows overflows the stack", Kind: Bug, Tracker: noReport,
			Shows: endless,
			Gives: checkers.Overflow, Witness: "mypy",
			Program: `from typing import Protocol
class Chain(Protocol):
    def more(self) -> "Chain": ...
class Link[T]:
    def more(self) -> "Link[Link[T]]": raise NotImplementedError
def query(x: Link[int]) -> Chain: return x`,
			About: `The question grows for ever, so any answer will do, and the other Python checkers give one. zuban aborts.`,
		},
		{
			Title: "an empty method of a protocol is taken to return", Kind: Open, Tracker: noReport,
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import Never, Protocol
class P(Protocol):
    def stop(self) -> Never: ...`,
			About: `zuban finds an implicit return. The typing specification's examples of protocols have "..." for a body, but its text ("Protocol members") says only that
bodies are checked. subc writes a raise in such a method.`,
		},
		{
			Title: "a type variable equals a function that bounds it under invariance", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: past(equatesVariable),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Callable
def query[U: Callable[[], object]](x: list[U]) -> list[Callable[[], object]]: return x`,
			Raises: `counters: list[Callable[[], int]] = []
query(counters).append(lambda: "one")
print(counters[0]() + 1)`,
			About: "U may be narrower than its bound.\n" + ofInvariance,
		},
		{
			Title: "a type variable whose bound is Never differs from Never", Kind: Open, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: withoutEmptyVariables,
			Gives: checkers.Reject, Witness: "ty",
			Program: `from typing import Never
def query[U: Never](x: list[Never], u: U) -> list[U]: return x`,
			About: `U can only be Never. The typing specification does not say whether a checker must see that.`,
		},
		{
			Title: "a field that is a function counts as read-only in inference", Kind: Design, Tracker: bindsFields,
			Shows: gives(checkers.Accept, backends.Inferred), Rewrite: withFunctionFieldsBoxed(hasParameter),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Callable
class Maker[T]:
    make: Callable[[int], T]
def query(x: Maker[int]) -> Maker[object]: return x`,
			About: "Other checkers let make be written, which makes T invariant.\n" + aboutBoundFields,
		},
		{
			Title: "a recursion under a contravariant class lets a wrong item pass", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: from(recursAgain),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `class Sink[T]:
    def put(self, x: T) -> None: ...
type D[T] = Sink[D[T]] | T
type E = Sink[E] | bool
def query(x: D[D[int]]) -> D[E]: return x`,
			Raises: `value = query(2)
if not isinstance(value, bool): print(value.put)`,
			About: "An int is a D[D[int]] and no D[E]. With Sequence in the place of Sink the error appears.\n" + ofUnions,
		},
		{
			Title: "a field that is a function makes its protocol invariant", Kind: Design, Tracker: bindsFields,
			Shows: says("used in protocol where"), Rewrite: withFunctionFieldsBoxed(isOfProtocol),
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import Callable, Never, Protocol, TypeVar
T_co = TypeVar("T_co", covariant=True)
class P(Protocol[T_co]):
    stop: Callable[[], Never]
    def get(self) -> T_co: ...`,
			About: "zuban asks for an invariant parameter, though stop does not have it.\n" + aboutBoundFields,
		},
		{
			Title: "a parameter that a base hands to its neighbour is inferred the wrong way", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept, backends.Inferred), Rewrite: ifVarianceIsCircular, Respell: backends.Declared,
			Gives: checkers.Accept, Witness: "ty",
			Program: `class Sink[T]:
    def put(self, x: T) -> None: ...
class C[T, S](Sink["C[int, T]"]):
    def take(self, x: S) -> None: ...
def query(x: C[object, int]) -> C[int, int]: return x`,
			Raises: `class Giver(C[object, int]):
    def put(self, x: C[int, object]) -> None: x.take("one")
class Adder(C[int, int]):
    def take(self, x: int) -> None: print(x + 1)
query(Giver()).put(Adder())`,
			About: `T stands under two contravariant places, so it is not contravariant (typing specification, Generics, "Variance Inference").
As it is, the put of a C[object, int] can be given a C[int, int], whose take has no use for an object.`,
		},
		endlessBranch(),
		writableSink(),
		protocolByArguments(),
		{
			Title: "a union with another parameter hides a protocol's variance", Kind: Bug, Tracker: "none found; [a like one](https://github.com/python/mypy/issues/11730) is open for mypy",
			Shows: says("used in protocol where"), Rewrite: withoutUnitedParameters,
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import Protocol, TypeVar
T = TypeVar("T")
S = TypeVar("S")
class Either(Protocol[T, S]):
    item: T | S`,
			About: `zuban asks for a covariant T, though item can be written. By the typing specification (Protocols, "Generic protocols") the declared
variance must be the inferred one, and that is invariant.`,
		},
		{
			Title: "a recursive alias with a protocol as an item does not match its body", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: withoutProtocolItems,
			Gives: checkers.Reject, Witness: "mypy",
			Program: `from typing import Protocol
class P(Protocol):
    def get(self) -> object: ...
type Nest = list[Nest] | P
type Same = list[Nest] | P
def query(x: Same) -> Nest: return x`,
			About: "The two aliases have one body. With a class for P the return is accepted.\n" + ofAliases,
		},
		{
			Title: "a recursive alias hides a protocol's invariance", Kind: Bug, Tracker: "none found; [a like one](https://github.com/python/mypy/issues/3828) is open for mypy",
			Shows: says("used in protocol where"), Rewrite: withRecursiveAliasesAsClasses,
			Gives: checkers.Refused, Witness: "ty",
			Program: `from typing import Generic, Protocol, TypeAlias, TypeVar
T = TypeVar("T")
In = TypeVar("In", contravariant=True)
Out = TypeVar("Out", covariant=True)
class Step(Generic[In, Out]): ...
Loop: TypeAlias = "Step[Loop[T], T]"
class P(Protocol[T]):
    def run(self, x: Loop[T]) -> None: ...`,
			About: `Loop has T as an Out, and again under an In, so both ways. zuban asks for a contravariant T, where by the typing specification (Protocols, "Generic protocols")
the declared variance must be the inferred one.`,
		},
		uncheckedField(),
		uncheckedNesting(),
	}
}
