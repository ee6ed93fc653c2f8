# Variance, as it is declared and as it is inferred.
from dataclasses import dataclass
from typing import Callable, Final, Generic, Protocol, Sequence, TypeVar

T_co = TypeVar("T_co", covariant=True)
T = TypeVar("T")
Small = TypeVar("Small", bound=int)


class Declared(Generic[T_co]): ...


class Source[T]:
    def __init__(self, item: T) -> None: ...

    def get(self) -> T | None: ...

    def rest(self) -> "Source[T]":
        return self


class Sink[T]:
    def put(self, item: T) -> None: ...


class Cell[T]:
    item: T


class Fixed[T]:
    def __init__(self, item: T) -> None:
        self.item: Final[T] = item  # accept


@dataclass(frozen=True)
class Frozen[T]:
    item: T


class Heir[T](Sink[Callable[[T], None]]): ...


class Private[T]:
    _item: T

    def get(self) -> T:
        return self._item


class Untyped[T]:
    def __init__(self, item: T) -> None:
        self.item = item


class Ping[T]:
    def get(self, other: "Pong[T]") -> T:
        raise NotImplementedError


class Pong[T]:
    def put(self, other: Ping[T]) -> None: ...


class Absorbed[T]:
    def put(self, items: list[T] | Sequence[object]) -> None: ...


class Gives[T](Protocol):
    def get(self) -> T | None: ...


def upwards(
    declared: Declared[bool], source: Source[bool], sink: Sink[bool], cell: Cell[bool], fixed: Fixed[bool], frozen: Frozen[bool],
    heir: Heir[bool], private: Private[bool], untyped: Untyped[bool], ping: Ping[bool], absorbed: Absorbed[bool],
) -> None:
    a: Declared[int] = declared  # accept: Declared is covariant
    b: Source[int] = source  # accept
    c: Sink[int] = sink  # reject: Sink is contravariant
    d: Cell[int] = cell  # reject: Cell is invariant
    e: Fixed[int] = fixed  # accept
    f: Frozen[int] = frozen  # accept
    g: Heir[int] = heir  # accept
    h: Private[int] = private  # unknown: the member _item
    i: Private[str] = private  # reject
    j: Untyped[int] = untyped  # unknown: item has no annotation
    k: Ping[int] = ping  # unknown: a cycle of classes
    l: Absorbed[int] = absorbed  # unknown: absorbs another
    m: Gives[int] = source  # accept
    n: Gives[str] = source  # reject


def downwards(source: Source[int], sink: Sink[int], private: Private[int], heir: Heir[int]) -> None:
    a: Source[bool] = source  # reject
    b: Sink[bool] = sink  # accept
    c: Private[bool] = private  # reject
    d: Heir[bool] = heir  # reject


def bounded[U: str](text: U) -> Sequence[str]:
    return text  # accept


def variables(anything: T, small: Small, whole: int) -> Small:
    a: object = anything  # accept
    b: int = anything  # reject
    c: float = small  # accept
    e: T = small  # reject
    return whole  # reject
