# Literals, enums, None, type[], NewType and aliases.
from enum import Enum, Flag, IntEnum, auto
from typing import Annotated, Any, Callable, Final, Generic, Literal, LiteralString, NewType, Sequence, TypeAlias, TypeVar, Union

T = TypeVar("T")
UserId = NewType("UserId", int)
AdminId = NewType("AdminId", UserId)


class Colour(Enum):
    RED = 1
    GREEN = 2
    CRIMSON = RED


class Lone(Enum):
    ONLY = auto()


class Twice(Enum):
    A = 1
    B = 1


class Access(Flag):
    READ = 1
    WRITE = 2


class Level(IntEnum):
    LOW = 1


class Animal: ...


class Cat(Animal): ...


class Box(Generic[T]):
    item: T


Boxed = Box[T]
Pair: TypeAlias = "tuple[T, T]"
type Json = int | None | Sequence[Json]
type Nested = int | Sequence[Nested]


class IntBox(Boxed[int]): ...


def literals(zero: Literal[0], word: Literal["a"], two: Literal[0x1, -2], flag: bool, text: str, raw: Literal[b"a"]) -> None:
    a: int = zero  # accept
    b: Literal[False] = zero  # reject
    c: LiteralString = word  # accept
    d: Literal["\x61"] = word  # accept
    e: Literal[-2, 1, None] = two  # accept
    f: Literal[1] = two  # reject
    g: Literal[True, False] = flag  # accept
    h: Literal[True] = flag  # reject
    i: LiteralString = text  # reject
    j: Literal["a"] = raw  # reject
    k: Sequence[Literal["a"]] = word  # unknown: a sequence of its letters
    l: float = zero  # accept


def enums(colour: Colour, red: Literal[Colour.CRIMSON], lone: Lone, twice: Twice, access: Access, level: Level) -> None:
    a: Literal[Colour.RED, Colour.GREEN] = colour  # accept: union of its values
    b: Literal[Colour.RED] = colour  # reject
    c: Literal[Colour.RED] = red  # accept
    d: Literal[Lone.ONLY] = lone  # accept
    e: Literal[Twice.A] = twice  # unknown: B
    f: Literal[Access.READ, Access.WRITE] = access  # reject
    g: int = level  # accept
    h: int = colour  # reject
    i: Enum = twice  # accept


def invariantly(flags: list[bool], colours: list[Colour]) -> None:
    a: list[Literal[True, False]] = flags  # accept
    b: list[Literal[Colour.RED]] = colours  # reject


def classes(cat: type[Cat], either: type[Cat | int], bare: type, instance: Cat) -> None:
    a: type[Animal] = cat  # accept
    b: type[int] = cat  # reject
    c: type[Animal] | type[int] = either  # accept
    d: type[Cat] = bare  # accept
    e: Animal = cat  # reject
    f: type[Any] = instance  # reject
    g: object = cat  # accept
    h: Callable[[], Cat] = cat  # unknown: class object


def names(user: UserId, admin: AdminId, whole: int, box: IntBox, pair: Pair[bool], nested: Nested, json: Json) -> None:
    a: int = admin  # accept
    b: UserId = whole  # reject
    c: AdminId = user  # reject
    d: Box[int] = box  # accept
    e: Boxed[str] = box  # reject
    f: Boxed = box  # accept
    g: Pair[int] = pair  # accept
    h: Json = nested  # accept
    i: Nested = json  # reject
    j: Final[Annotated[Union[int, None], "a note"]] = user  # accept
    k: "Cat" = Animal()  # reject
    l: Animal = Cat()  # accept
