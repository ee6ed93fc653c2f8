package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

const variablesAsBounds = "one type variable passes for another under a contravariant class"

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
			Shows:   either(gives(checkers.Reject, backends.Inferred), gives(checkers.Accept, backends.Inferred)), Rewrite: ifNestedInBase, Respell: backends.Declared,
			Gives: checkers.Reject, Witness: "mypy",
			Program: `class C[T]:
    def put(self, x: T) -> None: ...
class A[T](C[C[T]]):
    def get(self) -> T: raise NotImplementedError
def query(x: A[int]) -> A[object]: return x`,
			About: `Two contravariant levels make a covariant position. A[T] is assignable to A[object] by the normal
rules, so the typing specification (Generics, "Variance Inference") makes T covariant. Other nestings in a base get a variance that is too wide.`,
		},
		{
			Title: "a protocol nested in itself is not matched", Kind: Bug,
			Tracker: noReport,
			Shows:   gives(checkers.Reject), Rewrite: withoutNestedProtocol, Structural: withoutNestedClass,
			Gives: checkers.Reject, Witness: "mypy",
			Program: sinkAndBin + `def query(x: Bin[Sink[int]]) -> Sink[Bin[int]]: return x`,
			About: `Bin[int] has the method of Sink[int], so the one put takes whatever the other does. By the typing
specification (Protocols, "Assignability relationships with other types") that is all it takes.`,
		},
		equalProtocols(),
		{
			Title: "a type variable equals its bound under invariance", Kind: Bug, SameRoot: variablesAsBounds, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: past(equatesVariable),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]):
    def put(self, x: T) -> None: ...
def query[U: int](x: list[Sink[int]], u: U) -> list[Sink[U]]: return x`,
			Raises: `class Count(int):
    def reset(self) -> None: ...
class Resetter(Sink[Count]):
    def put(self, x: Count) -> None: x.reset()
sinks: list[Sink[int]] = []
query(sinks, Count()).append(Resetter())
sinks[0].put(1)`,
			About: "U may be narrower than int, and a Sink[U] is then no Sink[int].\n" + ofInvariance,
		},
		{
			Title: "a field that is a function does not match itself", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/issues/6127) is fixed",
			Shows: gives(checkers.Reject), Rewrite: ifStep(readsFunctionField, withFieldsBoxed),
			Gives: checkers.Reject, Witness: "mypy",
			Program: functionField,
			About:   aboutSameField + " pyright binds the field of C like a method, though it does not when that is read.",
		},
		{
			Title: "a generic alias of a class hides a method from its variance", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/pull/9102) is fixed",
			Shows: misinfers, Rewrite: withoutAliasesOfOwnClass,
			Gives: checkers.Accept, Witness: "mypy",
			Program: `class Cell[T]:
    def get(self, other: "Same[int]") -> T: raise NotImplementedError
    def put(self, x: T) -> None: ...
type Same[T] = Cell[T]
def query(x: Cell[object]) -> Cell[int]: return x`,
			Raises: `class Word(Cell[object]):
    def get(self, other: Cell[int]) -> object: return "one"
print(query(Word()).get(Cell()) + 1)`,
			About: `get returns a T and put takes one, so the typing specification (Generics, "Variance Inference") makes T invariant. With Cell[int] written out the error appears.`,
		},
		{
			Title: "two uses of a recursive alias are compared by their arguments", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/pull/9103) is fixed",
			Shows: either(gives(checkers.Reject), misinfers), Rewrite: both(withoutIdleParameters, withAliasesApart),
			Gives: checkers.Reject, Witness: "mypy",
			Program: `from typing import Sequence, TypeAlias, TypeVar
T = TypeVar("T")
Nest: TypeAlias = "Sequence[Nest[T]]"
Own: TypeAlias = "Nest[Own]"
def query(x: Nest[object]) -> Own: return x`,
			About: "Both sides unfold to the same endless Sequence. pyright also takes for invariant an argument that the alias does use.\n" + ofAliases,
		},
		{
			Title: "a recursive TypeAliasType that is named early is taken for a variable", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/issues/4224) is fixed",
			Shows: says("Variable not allowed in type expression"), Rewrite: ifAliasNamesRecursion, Respell: backends.Inferred,
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import TypeAlias, TypeAliasType, TypeVar
T = TypeVar("T")
A: TypeAlias = "B[int]"
B = TypeAliasType("B", "list[B[int]]", type_params=(T,))`,
			About: `The typing specification (Type aliases) allows in an alias whatever an annotation may hold, and a forward reference is that.`,
		},
		{
			Title: "recursive aliases are cut off after a few unfoldings", Kind: Limit, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: from(unfoldsAgain),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Generic, Sequence, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]): ...
type E = tuple[Sequence[Sink[E] | int]] | int
type F = Sink[tuple[Sequence[F]] | int] | bool
def query(x: tuple[Sequence[F]]) -> E: return x`,
			About: `The return needs int to be an F. pyright takes a recursive alias for a match once its count of recursion passes
maxRecursiveTypeAliasRecursionCount, far within its limit on other types. It does not say so.`,
		},
		{
			Title: "a union with a redundant item equals a wider one under invariance", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/issues/5534) is fixed",
			Shows: gives(checkers.Accept), Rewrite: past(equatesRedundantUnion),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `def query(x: list[int | bool]) -> list[str | int]: return x`,
			Raises: `numbers: list[int | bool] = []
query(numbers).append("one")
print(sum(numbers))`,
			About: "int | bool is int, which is narrower than str | int.\n" + ofInvariance,
		},
		{
			Title: "a type variable whose bound is Never is not below a class", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: withoutEmptyVariables,
			Gives: checkers.Reject, Witness: "mypy",
			Program: `from typing import Never
def query[U: Never](x: U) -> int: return x`,
			About: `U stands for a subtype of its bound (typing specification, Generics, "Type variables with an upper bound"), and Never is a subtype of every type.`,
		},
		{
			Title: "what was assumed of a recursive protocol is kept", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: both(apart(ir.Protocol), from(matchesRecursionWithin)),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Callable, Protocol
class B(Protocol):
    def a(self, x: "B", /) -> "B": ...
class C(Protocol):
    def a(self, x: "C", /) -> B: ...
    @property
    def b(self) -> B: ...
def first(x: B) -> C: return x  # type: ignore
def query(x: Callable[[B], B]) -> Callable[[C], B]: return x`,
			Raises: `class Plain:
    def a(self, x: B, /) -> B: return self
class Rich:
    def a(self, x: C, /) -> B: return x.b
    @property
    def b(self) -> B: return Plain()
query(lambda x: x.a(Plain()))(Rich())`,
			About: `A B has no b. The second return needs C to be a B, and so, for the argument of a, B to be a C. Without the first function the error
appears. The typing specification (Protocols, "Recursive protocols") lets a match rest on itself, and here it rests on another, which has failed.
One query is enough if the match is that of a result or a property.`,
		},
		recursionThroughFunctions(checkers.Timeout, "none found; [a like one](https://github.com/microsoft/pyright/issues/11316) is open"),
		{
			Title: variablesAsBounds, Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: ifStep(comparesVariables, withoutVariables),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]):
    def put(self, x: T) -> None: ...
def query[U, V](x: Sink[U], v: V) -> Sink[V]: return x`,
			Raises: adder + `query(Adder(), "one").put("one")`,
			About: `U may be int and V str. Under a contravariant argument, pyright's assignType puts their bounds in the place of
both variables. It finds variances by comparing such variables, so it also infers some wrongly.`,
		},
		{
			Title: "a union with a redundant item differs from its equal under invariance", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: both(withoutRedundantUnions, equated(equatesRecursiveAlias)),
			Gives: checkers.Reject, Witness: "mypy",
			Program: `type Nest = int | list[Nest]
def query(x: list[Nest | list[Nest]]) -> list[Nest]: return x`,
			About: "list[Nest] is an item of Nest, so the two arguments are one type.\n" + ofEquivalence,
		},
		bivariantInference(),
		withRoot(writableSink(), variablesAsBounds),
		protocolByArguments(),
		{
			Title: "an alias that drops its argument cannot be given one in a union", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/pull/9274) is fixed",
			Shows: either(says("is already specialized"), says("Could not specialize")), Rewrite: withoutIdleArguments,
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import TypeAlias, TypeAliasType, TypeVar
T = TypeVar("T")
B = TypeAliasType("B", "list[int] | str", type_params=(T,))
C: TypeAlias = "int | B[T]"
def query(x: C[int]) -> object: return x`,
			About: `B declares a parameter, and the typing specification (Type aliases) does not ask that its body use it.`,
		},
		{
			Title: "a variance that depends on itself through a protocol is inferred as invariant", Kind: Open, Tracker: noReport,
			Shows: gives(checkers.Reject, backends.Inferred), Rewrite: ifVarianceIsCircular, Respell: backends.Declared,
			Gives: checkers.Reject, Witness: "ty",
			Program: `from typing import Protocol
class A[T]:
    @property
    def b(self) -> "B[T]": raise NotImplementedError
    def put(self, x: T) -> None: ...
class B[T](Protocol):
    @property
    def a(self) -> A[T]: ...
def query(x: A[object]) -> A[int]: return x`,
			About: `The typing specification's algorithm (Generics, "Variance Inference") does not say what to assume of A while it is being inferred.`,
		},
		{
			Title: "a protocol that unites two parameters is not matched", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/issues/3444) is fixed",
			Shows: gives(checkers.Reject), Rewrite: ifStep(matchesUnitedParameters, withoutGenericProtocols),
			Gives: checkers.Reject, Witness: "mypy",
			Program: `from typing import Protocol
class P[T, S](Protocol):
    def get(self) -> T | S: ...
class Q[T, S](Protocol):
    def get(self) -> T | S: ...
def query[U](x: P[object, object], u: U) -> Q[U, object]: return x`,
			About: `Both methods return object. By the typing specification (Protocols, "Assignability relationships with other types") that is all it takes.`,
		},
		{
			Title: "an alias that recurs in several places hangs", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/issues/11316) is open",
			Gives: checkers.Timeout, Witness: "mypy",
			Program: `class Pair[T, S]:
    def put(self, x: T) -> S: raise NotImplementedError
type Twice[T, S, R] = Pair[T, T]
type Tree[T] = Twice[Twice[Tree[T], int, int], int, int]
def query(x: Twice[Tree[int], int, int]) -> Tree[int]: return x`,
			About: `Both sides unfold to the same endless Pair, and only a few distinct questions come up.`,
		},
		{
			Title: "a generic protocol whose property recurs is not matched", Kind: Bug, Tracker: "none found; [a like one](https://github.com/microsoft/pyright/issues/1330) is fixed",
			Shows: gives(checkers.Reject), Rewrite: ifStep(readsRecursiveProperty, withoutGenericProtocols),
			Gives: checkers.Reject, Witness: "mypy",
			Program: `from typing import Protocol
class P[T](Protocol):
    @property
    def next(self) -> "P[T]": ...
    def get(self) -> tuple[T, int]: ...
class Q[T](Protocol):
    @property
    def next(self) -> "Q[T]": ...
    def get(self) -> tuple[int, T]: ...
def query(x: P[int]) -> Q[int]: return x`,
			About: `Both get methods return the same, and next leads back to the query, which by the typing specification (Protocols, "Recursive protocols") holds.
With methods for the properties the return is accepted.`,
		},
		{
			Title: "an invariant class under a contravariant one is inferred as contravariant", Kind: Bug, SameRoot: variablesAsBounds, Tracker: noReport,
			Shows: gives(checkers.Accept, backends.Inferred), Rewrite: ifSinkHoldsCell, Respell: backends.Declared,
			Gives: checkers.Accept, Witness: "mypy",
			Program: `class Sink[T]:
    def put(self, x: T) -> None: ...
class Maker[T]:
    def make(self) -> Sink[list[T]]: raise NotImplementedError
def query(x: Maker[object]) -> Maker[int]: return x`,
			Raises: `class Appender(Sink[list[object]]):
    def put(self, x: list[object]) -> None: x.append("one")
class Factory(Maker[object]):
    def make(self) -> Sink[list[object]]: return Appender()
numbers: list[int] = []
query(Factory()).make().put(numbers)
print(sum(numbers))`,
			About: `list is invariant, so neither Sink[list[object]] nor Sink[list[int]] is assignable to the other, and the typing specification (Generics, "Variance Inference") makes T invariant.`,
		},
		uncheckedField(),
		uncheckedNesting(),
		withTrigger(depthLimit(checkers.Accept, "mypy", `pyright accepts whatever is deeper than 20, by design, but does not say that it has met its limit.`, `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class A(Generic[T]): ...
Sub = `+nest("A", 21, "int")+`
Super = `+nest("A", 21, "object")+`
def query(x: Sub) -> Super: return x`), gives(checkers.Accept, backends.Builtin), lastLevels(12, isVar)),
	}
}
