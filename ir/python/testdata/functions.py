from collections.abc import Callable, Sequence
from typing import Any, Concatenate, Generic, Protocol, TypeVar, overload

T = TypeVar("T")
N = TypeVar("N", bound=int)
Text = TypeVar("Text", str, bytes)


class One(Protocol):
    def __call__(self, a: int) -> None: ...
class Many(Protocol):
    def __call__(self, *args: int) -> None: ...
class Keyword(Protocol):
    def __call__(self, *, b: int) -> None: ...
class AnyKeyword(Protocol):
    def __call__(self, **rest: int) -> None: ...
class Positional(Protocol):
    def __call__(self, x: int, /, **rest: int) -> None: ...


def two(a: int, b: int) -> None: ...
def second_optional(a: int, b: int = 0) -> None: ...
def at_least_one(a: int, *args: int) -> None: ...
def mixed(a: int, /, b: int) -> None: ...
def everything(*args: int, **rest: int) -> None: ...
def loud(*, volume: str = "", **rest: int) -> None: ...
def named_first(a: int, **rest: int) -> None: ...


a1: One = two  # reject: the target may be called as `f(1)`, but the source needs the argument `b` (typing specification, Callables
a2: One = second_optional  # accept
a3: Many = at_least_one  # reject: called as `f()`, but the source needs the argument `a`
a4: Keyword = mixed  # reject: called as `f(b=1)`, but the source needs the argument `a`
a5: One = everything  # accept
a6: AnyKeyword = loud  # reject: the parameter `volume` does not fit
a7: Many = second_optional  # reject: called as `f(1, 2, 3)`, but the source takes only 2 arguments by position
a8: AnyKeyword = at_least_one  # reject: called as `f(other=1)`, but the source takes no argument by the name `other`
a9: Positional = named_first  # unknown: can fill the parameter a twice
a10: Callable[..., None] = two  # accept
a11: Callable[Concatenate[str, ...], None] = two  # reject: the parameter `a` does not fit
a12: Callable[..., int] = two  # reject: the result does not fit


@overload
def parse(x: int) -> int: ...
@overload
def parse(x: str) -> str: ...
def parse(x: Any) -> Any: ...


class Parses(Protocol):
    @overload
    def __call__(self, x: int) -> int: ...
    @overload
    def __call__(self, x: str) -> str: ...


def only_int(x: int) -> int: ...
def identity(x: T) -> T: ...
def first(items: Sequence[T]) -> T: ...
def larger(a: N, b: N) -> N: ...
def joined(a: Text) -> Text: ...


b1: Callable[[str], str] = parse  # accept: one overload
b2: Callable[[bytes], object] = parse  # reject: no overload of the source fits (typing specification, Callables: "Overloads")
b3: Callable[[int | str], object] = parse  # unknown: together
b4: Callable[[int | bytes], object] = parse  # reject: no overload
b5: Parses = parse  # accept
b6: Parses = only_int  # reject: overload 2 of the target does not fit
b7: Parses = identity  # accept
b8: Callable[[list[bool]], int] = first  # accept: one choice
b9: Callable[[bool, int], int] = larger  # accept
b10: Callable[[int, int], int] = identity  # reject: takes only one argument
b11: Callable[[int], str] = identity  # unknown: no choice
b12: Callable[[str, str], str] = larger  # unknown: no choice
b13: Callable[[str], str] = joined  # unknown: the constraints of Text


class Echoes(Protocol):
    def echo(self, x: T) -> T: ...
class Echo:
    def echo[U](self, x: U) -> U: ...
class IntEcho:
    def echo(self, x: int) -> int: ...
class BoundEcho:
    def echo(self, x: N) -> N: ...


class Copies(Protocol):
    def copy(self: T) -> T: ...
class Sheep:
    def copy(self) -> "Sheep": ...
class Goat:
    def copy(self) -> Sheep: ...


class Sums(Protocol):
    def total(self) -> int: ...
class Bag(Generic[T]):
    def total(self: "Bag[int]") -> int: ...
class Nested(Generic[T]):
    def total(self: "Nested[list[N]]") -> int: ...


def methods(numbers: Bag[int], words: Bag[str], nested: Nested[list[int]]) -> None:
    c1: Echoes = Echo()  # accept
    c2: Echoes = IntEcho()  # reject: the member echo does not fit
    c3: Echoes = BoundEcho()  # unknown: no choice
    c4: Copies = Sheep()  # accept
    c5: Copies = Goat()  # reject: Sheep does not inherit from Goat
    c6: Sums = numbers  # accept
    c7: Sums = words  # reject: the annotation of self does not fit
    c8: Sums = nested  # unknown: this annotation of self


def outer(x: T) -> None:
    def inner(y: T) -> T: ...
    d1: Callable[[int], int] = inner  # unknown: which function or call picks the type variable T
