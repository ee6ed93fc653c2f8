# The built-in classes, the abstract collections, tuples and promotions.
import collections.abc as abc
import typing as t
from collections.abc import Collection, Container, Hashable, Iterable, Iterator, Mapping, MutableMapping, Sequence, Sized
from typing import Any, Callable, List, Never, Optional, Protocol


class Tally(Protocol):
    def count(self, value: int, /) -> int: ...


class Quacks(Protocol):
    def quack(self) -> None: ...


class Hexes(Protocol):
    def hex(self) -> str: ...


class Empty(Protocol): ...


class Bag:
    def __iter__(self) -> Iterator[bool]:
        raise NotImplementedError

    def __len__(self) -> int:
        return 0


class Names(list[str]): ...


def collections(numbers: list[int], text: str, data: bytes, table: dict[str, bool], group: set[int], frozen: frozenset[bool]) -> None:
    a: Sequence[object] = numbers  # accept
    b: List[object] = numbers  # reject: list is invariant
    c: Iterable[str] = numbers  # reject: int does not inherit from str
    d: Sequence[str] = text  # accept
    e: Sequence[int] = data  # accept
    f: Sequence[str] = data  # reject
    g: Mapping[str, int] = table  # accept
    h: Mapping[object, bool] = table  # reject: Mapping is invariant in its argument 1
    i: MutableMapping[str, int] = table  # reject
    j: Collection[str] = table  # accept
    k: abc.Set[object] = group  # accept
    l: t.Set[object] = group  # reject
    m: frozenset[int] = frozen  # accept
    n: Sequence[int] = group  # reject
    o: Container[str] = numbers  # unknown: a parameter that its members do not use


def structure(numbers: list[int], bag: Bag, nothing: None, anything: object, names: Names, call: Callable[[], int]) -> None:
    a: Sized = numbers  # accept
    b: Hashable = numbers  # reject: __hash__
    c: Iterable[int] = bag  # accept: each member of Iterable
    d: Iterable[str] = bag  # reject: __iter__
    e: Sequence[bool] = bag  # reject: Bag does not inherit from Sequence
    f: Collection[bool] = bag  # reject: no member __contains__
    g: Hashable = nothing  # accept
    h: Iterable[Any] = nothing  # reject
    i: Quacks = numbers  # reject: no member quack
    j: Tally = numbers  # unknown: only some members of Sequence
    k: Empty = anything  # accept
    l: Empty = call  # accept
    m: Sized = anything  # reject
    n: Sequence[object] = names  # accept
    o: Sized = call  # reject


def hashed(items: Iterable[int]) -> Hashable:
    return items  # unknown: the __hash__ of object


def tuples(pair: tuple[bool, str], empty: tuple[()], many: tuple[int, ...], loose: tuple, mixed: tuple[int | str]) -> None:
    a: Sequence[int | str] = pair  # accept
    b: Sequence[int] = pair  # reject
    c: Sequence[Never] = empty  # accept
    d: tuple[int, object] = pair  # accept
    e: tuple[object] = pair  # reject: their lengths differ
    f: tuple[object, ...] = pair  # accept
    g: tuple[int] = many  # reject: may have the length 0
    h: tuple[int, str] = loose  # accept
    i: Sized = pair  # accept
    j: list[object] = pair  # reject
    k: tuple[int] | tuple[str] = mixed  # unknown: a tuple of unions
    l: tuple[int, *tuple[int, ...]] = many  # reject: at least 1


def numbers(flag: bool, whole: int, real: float, both: complex, reals: list[float], wholes: list[int]) -> None:
    a: float = flag  # accept
    b: complex = whole  # accept
    c: complex = real  # accept
    d: int = real  # reject
    e: float = both  # reject
    f: list[float] = wholes  # reject
    g: Sequence[complex] = reals  # accept
    h: Optional[float] = whole  # accept
    i: Hexes = real  # unknown
    j: Hexes = whole  # reject


def gradual(anything: Any, loose: list[Any], bare: list, wholes: list[int], part: int | Any, nothing: Never) -> None:
    a: int = anything  # accept
    b: list[str] = loose  # accept
    c: list[str] = bare  # accept
    d: list[Any] = wholes  # accept
    e: str = part  # reject
    f: int = loose  # reject
    g: Any | str = wholes  # accept
    h: int = nothing  # accept
