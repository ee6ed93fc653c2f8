from collections.abc import Sequence
from typing import Any, NamedTuple, NewType, Protocol, Unpack

Ints = tuple[int, ...]
Key = NewType("Key", tuple[int, str])
Spot = NamedTuple("Spot", [("x", int), ("y", int)])


class Point(NamedTuple):
    x: int
    label: str = ""
    def norm(self) -> int: ...
class Labelled(Point): ...
class Pair[T](NamedTuple):
    left: T
    right: T
class Row(tuple[int, *tuple[str, ...]]): ...


class ReadsX(Protocol):
    @property
    def x(self) -> int: ...
class WritesX(Protocol):
    x: int


def unbounded(
    some: tuple[int, *tuple[int, ...]],
    framed: tuple[int, Unpack[Ints], str],
    loose: tuple[int, *tuple[Any, ...]],
    many: Ints,
    three: tuple[bool, int, str],
) -> None:
    a: tuple[int, object] = some  # reject: may have the length 1, but the target's is 2 (typing specification, Tuples
    b: tuple[*Ints, int] = some  # accept
    c: tuple[int, ...] = some  # accept
    d: tuple[int, int, *tuple[object, ...]] = framed  # reject: item 2 of 2 does not fit
    e: tuple[int, *tuple[int | str, ...]] = framed  # accept
    f: Sequence[int] = framed  # reject
    g: tuple[int, str, str] = loose  # accept
    h: tuple[str, str] = loose  # reject
    i: tuple[()] = loose  # reject
    j: tuple[int, *Ints, str] = three  # accept
    k: tuple[int, *tuple[int, str]] = three  # accept: each part
    l: tuple[()] | tuple[int, *Ints] = many  # unknown: the union of its lengths
    m: tuple[str, ...] | tuple[bytes, ...] = many  # reject
    n: tuple[*Ints, *Ints] = many  # unknown: not a valid type


def named(point: Point, labelled: Labelled, pair: Pair[bool], key: Key, spot: Spot, row: Row, plain: tuple[int, str]) -> None:
    a: tuple[int, str] = point  # accept: Point is a tuple
    b: tuple[int] = point  # reject
    c: tuple[object, ...] = labelled  # accept
    d: Point = plain  # reject
    e: Pair[int] = pair  # accept: covariant
    f: tuple[int, str] = pair  # reject
    g: tuple[int, str] = key  # accept
    h: ReadsX = spot  # accept
    i: WritesX = point  # reject: cannot be written
    j: tuple[int, int] = spot  # accept
    k: tuple[int | str, ...] = row  # accept
    l: tuple[int, str] = row  # reject: may have the length 1
