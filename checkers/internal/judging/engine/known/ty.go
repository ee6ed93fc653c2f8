package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

func ty() []Cause {
	return []Cause{
		{
			Title: "a protocol nested in itself matches anything", Kind: Bug,
			Tracker: "none found; [a like guard](https://github.com/astral-sh/ruff/pull/24386) was thought too coarse",
			Shows:   gives(checkers.Accept), Rewrite: both(withoutNestedProtocol, from(isNestedClass)), Structural: withoutNestedClass,
			Gives: checkers.Accept, Witness: "mypy",
			Program: sinkAndBin + `def query(x: Bin[Sink[int]]) -> Sink[Bin[str]]: return x`,
			Raises: `class Feeder(Bin[Sink[int]]):
    def put(self, x: Sink[int]) -> None: x.put(1)
class Shouter(Bin[str]):
    def put(self, x: str) -> None: print(x.upper())
query(Feeder()).put(Shouter())`,
			About: `This needs Bin[str] to be a Sink[int], and its put takes no int. The typing specification (Protocols,
"Assignability relationships with other types") asks for assignable members. Nothing here is recursive. It
is why ty accepts a non-palindrome of two letters in the structural spelling.`,
		},
		{
			Title: "an invariant argument that grows overflows the stack", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Overflow), Rewrite: withoutBasesUnderEquality,
			Gives: checkers.Overflow, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T")
class B(Generic[T]): ...
class A(B["B[A[A[T]]]"], Generic[T]): ...
def query(x: A[object]) -> B[A[object]]: return x`,
			About: "B is invariant, and one argument is a B where the other is an A. The other Python checkers reject the return, and ty aborts.",
		},
		{
			Title: "a base in a cycle of arguments becomes a union", Kind: Bug,
			Tracker: "none found; [a like one](https://github.com/astral-sh/ruff/pull/26166) is fixed",
			Shows:   says("Unsupported class base"), Rewrite: layered,
			Gives: checkers.Refused, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class A(Generic[T]): ...
class D(Generic[T]): ...
class F(Generic[T]): ...
class B(D["F[E[T]]"], Generic[T]): ...
class C(A["E[C[T]]"], Generic[T]): ...
class E(F["E[object]"], C["D[B[T]]"], D["F[C[G]]"], Generic[T]): ...
class G(F["G"]): ...
class H(F["D[H]"], C["B[E[H]]"], D["E[object]"]): ...
def query(x: A[A[G]]) -> A[E[A[E[object]]]]: return x`,
			About: `ty takes the last base of E for a union of two classes, warns that it does not support that, and then
accepts the wrong return. The typing specification (Type annotations, "String annotations") allows such forward references.
subc makes the warning an error.`,
		},
		{
			Title: "a rejection takes exponential time", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Timeout), Rewrite: lastLevels(15, isVar),
			Gives: checkers.Timeout, Witness: "mypy",
			Program: `from typing import Generic, TypeVar
T = TypeVar("T", covariant=True)
class B(Generic[T]): ...
class A(B["A"]): ...
def query(x: A) -> ` + nest("B", 32, "int") + `: return x`,
			About: `ty doubles its time with each level of B: 0.1 s for 16, 0.3 s for 18 and 1.2 s for 20.`,
		},
		{
			Title: "a field of type Never does not match itself", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: ifStep(isEmptyField, withFieldsBoxed),
			Gives: checkers.Reject, Witness: "mypy",
			Program: `from typing import Never, Protocol
class P(Protocol):
    a: Never
class C:
    a: Never
def query(x: C) -> P: return x`,
			About: aboutSameField,
		},
		{
			Title: "a TypeAlias that recurs through a protocol panics", Kind: Bug, Tracker: "none found; [a like one](https://github.com/astral-sh/ty/issues/3080) is open",
			Shows: gives(checkers.Crash, backends.Declared), Rewrite: ifAliasesRecurTogether(ir.Protocol), Respell: backends.Inferred,
			Gives: checkers.Crash, Witness: "mypy", Since: "0.0.92",
			Program: `from typing import Protocol, TypeAlias
class Node(Protocol):
    def child(self) -> "Tree": ...
Tree: TypeAlias = "Node | int | list[Tree]"
def query(x: int) -> Tree: return x`,
			About: `ty panics with too many iterations of a cycle. With a type statement it accepts the program.`,
		},
		{
			Title: "two TypeAliases that name each other hang", Kind: Bug, Tracker: "none found; [a like one](https://github.com/astral-sh/ty/issues/4205) is closed",
			Shows: either(gives(checkers.Timeout, backends.Declared), gives(checkers.Crash, backends.Declared)), Rewrite: ifAliasesRecurTogether(ir.Alias), Respell: backends.Inferred,
			Gives: checkers.Timeout, Witness: "mypy",
			Program: `from typing import TypeAlias
D: TypeAlias = "list[E]"
E: TypeAlias = "D | tuple[E, int] | str | int"
def query(x: str) -> E: return x`,
			About: `ty does not end. With type statements it accepts the program at once.`,
		},
		bivariantInference(),
		{
			Title: "what was assumed for one item of a union is kept for the next", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Accept), Rewrite: past(hasRecursiveItems),
			Gives: checkers.Accept, Witness: "pyright",
			Program: `from typing import Callable
type B = Callable[[B], int]
type C = Callable[[C], int] | int
def query(x: B) -> C | Callable[[Callable[[C], int]], int]: return x`,
			Raises: `def apply(other: B) -> int: return other(apply)
def give_one(other: C) -> int: return other if isinstance(other, int) else other(1)
result = query(apply)
if not isinstance(result, int): result(give_one)`,
			About: "Either item needs C to be a B, and an int is none. ty rejects the return against each item alone.\n" + ofUnions,
		},
		uncheckedField(),
	}
}
