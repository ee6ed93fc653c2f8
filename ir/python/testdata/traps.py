# Correct Python that a careless reader would reject, and what subc does not model.
import sys
from decimal import Decimal
from functools import total_ordering
from typing import TYPE_CHECKING, Callable, Generator, NoReturn, ParamSpec, Protocol, TypedDict, TypeVar, overload

P = ParamSpec("P")
T = TypeVar("T")


def narrowed(x: int | None) -> int:
    if x is None:
        return 0
    return x  # unknown: line 12: x is tested


def asserted(x: int | str) -> int:
    before: str = x  # reject
    assert isinstance(x, int)
    return x  # unknown: x is tested


def through_a_variable(x: int | None) -> int:
    ok = x is not None
    if ok:
        return x  # unknown: x is tested
    return 0


def matched(x: int | str) -> int:
    match x:
        case int():
            return x  # unknown: x is tested
    return 0


def reassigned(x: int | None) -> int:
    x = 3
    return x  # unknown: x is assigned


def in_a_later_round(x: int | str, items: list[int]) -> None:
    for _ in items:
        v: object = x  # unknown: x is assigned
        x = 3


def captured(x: int | None) -> int:
    print(f"{(x := 3)}")
    return x  # unknown: x is assigned


def generator(x: int) -> Generator[str, None, int]:
    yield ""
    return x  # unknown: yield


async def coroutine(x: int) -> int:
    return x  # accept


def silenced(x: int) -> str:
    return x  # type: ignore  # unknown: silences


def stop() -> NoReturn:
    raise SystemExit


def unreachable(x: int) -> str:
    if sys.version_info < (3, 0):
        return x  # unknown: decide this condition
    if not TYPE_CHECKING:
        return x  # unknown: decide this condition
    return ""


def after_the_end(x: int) -> str:
    stop()
    return x  # unknown: stop does not return


def either_way(x: int, flag: bool) -> str:
    if flag:
        return x  # reject
    return x  # reject


def shadowed(x: "Shadow") -> int:
    return x  # unknown: Shadow is bound twice


def local(x: bool) -> None:
    class int: ...

    v: int = x  # reject


def takes(item: int) -> None: ...


def arguments(x: bool, y: str, takes_too: Callable[[str], None]) -> None:
    takes(x)  # accept
    takes(item=y)  # reject
    takes_too(y)
    print([takes(y) for y in range(3)])


def hidden(takes: Callable[[str], None], y: str) -> None:
    takes(y)


class Shadow: ...


Shadow = int  # type: ignore


class Named(Protocol):
    name: str


class Money(Decimal): ...


@total_ordering
class Ordered:
    def __lt__(self, other: object) -> bool:
        return True


class Meta(type): ...


class WithMeta(metaclass=Meta): ...


class Dynamic:
    def __getattr__(self, name: str) -> str:
        return name  # accept


class Untyped:
    def __init__(self) -> None:
        self.name = "a"


class Record(TypedDict):
    name: str


class Overloaded:
    @overload
    def __call__(self, x: int) -> int: ...
    @overload
    def __call__(self, x: str) -> str: ...
    def __call__(self, x: object) -> object:
        return x  # accept


class Maker:
    def __new__(cls) -> int:  # type: ignore
        return 0


def identity(x: T) -> T:
    return x  # accept


def unmodelled(
    money: Money, ordered: Ordered, meta: WithMeta, dynamic: Dynamic, untyped: Untyped, record: Record, overloaded: Overloaded,
    spec: Callable[P, int], foreign: list[Decimal],
) -> None:
    a: Named = money  # unknown: line 3: Decimal comes from another module
    b: Named = ordered  # unknown: the decorator total_ordering
    c: Named = meta  # unknown: the metaclass Meta
    d: Named = dynamic  # unknown: __getattr__
    e: Named = untyped  # unknown: name has no annotation
    f: int = untyped  # reject
    g: Named = record  # reject: no member name
    h: Callable[[int], int] = overloaded  # accept
    i: Callable[..., int] = spec  # unknown: ParamSpec
    j: Callable[[int], int] = identity  # accept: one choice
    k: list[Decimal] = foreign  # unknown: Decimal
    l: int = foreign  # reject
    m: int = Maker()  # unknown: __new__
