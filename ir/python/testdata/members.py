# Protocols against each kind of member.
from dataclasses import dataclass
from typing import Any, Callable, ClassVar, Final, Protocol, Self


class Variable(Protocol):
    size: int


class Reads(Protocol):
    @property
    def size(self) -> int: ...


class Shared(Protocol):
    size: ClassVar[int]


class Plain:
    size: int = 0


class Narrow:
    size: bool = False


class InInit:
    def __init__(self) -> None:
        self.size: int = 0


class Getter:
    @property
    def size(self) -> int:
        return 0


class Setter:
    @property
    def size(self) -> int:
        return 0

    @size.setter
    def size(self, value: object) -> None: ...


class OfClass:
    size: ClassVar[int] = 0


class Fixed:
    size: Final[int] = 0


@dataclass(frozen=True)
class Frozen:
    size: int


def attributes(plain: Plain, narrow: Narrow, late: InInit, getter: Getter, setter: Setter, shared: OfClass, fixed: Fixed, frozen: Frozen) -> None:
    a: Variable = plain  # accept
    b: Variable = narrow  # reject: the member size does not fit
    c: Reads = narrow  # accept
    d: Variable = late  # accept
    e: Variable = getter  # reject: cannot be written
    f: Variable = setter  # accept
    g: Variable = shared  # reject
    h: Reads = shared  # accept
    i: Shared = shared  # accept
    j: Shared = late  # reject
    k: Shared = plain  # unknown: ClassVar
    l: Variable = fixed  # reject
    m: Reads = fixed  # accept
    n: Variable = frozen  # reject
    o: Reads = frozen  # accept


class Gets(Protocol):
    def get(self) -> object: ...


class GetsInt(Gets, Protocol):
    def get(self) -> int: ...


class GetsAndPuts(GetsInt, Protocol):
    def put(self, item: int) -> None: ...


class Base:
    def get(self) -> object:
        return 0


class Left(Base): ...


class Right(Base):
    def get(self) -> bool:
        return True


class Diamond(Left, Right): ...


class Static:
    @staticmethod
    def get() -> int:
        return 0


class Holder:
    def __init__(self, get: Callable[[], int]) -> None:
        self.get: Callable[[], int] = get  # accept


class Renames(Right):
    def put(self, other: int) -> None: ...


def methods(base: Base, right: Right, diamond: Diamond, static: Static, holder: Holder, renames: Renames, full: GetsAndPuts) -> None:
    a: GetsInt = base  # reject
    b: GetsInt = right  # accept
    c: GetsInt = diamond  # accept
    d: GetsInt = static  # accept
    e: GetsInt = holder  # unknown: a field or a property can stand for the method get
    f: GetsAndPuts = right  # reject: no member put
    g: GetsAndPuts = renames  # reject: by the name `item`
    h: Gets = full  # accept
    i: Base = full  # reject


class Copies(Protocol):
    def copy(self) -> Self: ...


class Sheep:
    def copy(self) -> "Sheep":
        return self


class Lamb(Sheep): ...


class Clone:
    def copy(self) -> Self:
        return self

    def pick(self, other: Self, plain: "Clone") -> Self:
        a: Clone = other  # accept
        return plain  # reject


class Twin(Clone): ...


def selves(sheep: Sheep, lamb: Lamb, twin: Twin) -> None:
    a: Copies = sheep  # accept
    b: Copies = lamb  # reject
    c: Copies = twin  # accept


class Callback(Protocol):
    def __call__(self, name: str, *, loud: bool = ...) -> None: ...


class Loose(Protocol):
    def __call__(self, name: str, /, *args: Any, **kwargs: Any) -> None: ...


def greet(name: str, loud: bool = False) -> None: ...
def shout(name: str, *, loud: bool) -> None: ...
def wave(who: str, *, loud: bool = False) -> None: ...
def anything(*args: object, **kwargs: object) -> None: ...
async def later(name: str) -> int:
    return 0


def functions(plain: Callable[[str], None], dots: Callable[..., None], callback: Callback, base: Base) -> None:
    a: Callback = greet  # accept
    b: Callback = shout  # reject: needs the argument `loud`
    c: Callback = wave  # reject: by the name `name`
    d: Callback = anything  # accept
    e: Callback = plain  # reject
    f: Callback = dots  # accept
    g: Callable[[str], object] = callback  # accept
    h: Callable[[int], None] = greet  # reject
    i: Callable[[], None] = greet  # reject
    j: Loose = shout  # accept
    k: Callable[..., int] = greet  # reject
    l: Callable[[str], int] = later  # reject
    m: Callable[[], None] = base  # reject: cannot be called
