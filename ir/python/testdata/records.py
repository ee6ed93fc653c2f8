from collections.abc import Hashable, Iterable, Mapping, MutableMapping, Sized
from typing import Any, NotRequired, Required

from typing_extensions import ReadOnly, TypedDict

from elsewhere import Marked


class Film(TypedDict):
    year: int
class Rated(Film):
    stars: int
class Draft(TypedDict, total=False):
    year: int
class Mixed(TypedDict, total=False):
    year: Required[int]
class View(TypedDict):
    year: ReadOnly[object]
class Glance(TypedDict):
    stars: ReadOnly[NotRequired[int]]
class Foreign(TypedDict):
    year: Marked[int]
Spaced = TypedDict("Spaced", {"year": int, "first shown": NotRequired[str]})


def open_ones(film: Film, rated: Rated, draft: Draft, view: View, spaced: Spaced, foreign: Foreign, plain: dict[str, int]) -> None:
    a: Film = rated  # accept: each reading, writing and deleting
    b: Rated = film  # reject: requires the key "stars", but the source may lack it (typing specification, Typed dictionaries
    c: Draft = film  # reject: may delete the key "year"
    d: View = draft  # reject: may lack it
    e: View = film  # accept
    f: Film = view  # reject: read-only
    g: Mixed = film  # accept
    h: Glance = film  # reject: the key "stars" does not fit
    i: Film = spaced  # accept
    j: Draft = foreign  # unknown: another module
    k: Draft = plain  # reject: only a TypedDict
    l: Mapping[str, object] = film  # accept
    m: Mapping[str, int] = film  # reject: "Subtyping with Mapping"
    n: dict[Any, Any] = film  # reject: "Subtyping with dict"
    o: MutableMapping[str, object] = film  # unknown: MutableMapping
    p: Iterable[str] = film  # accept
    q: Iterable[int] = film  # reject
    r: Sized = film  # accept
    s: Hashable = film  # unknown: the members of a TypedDict


class Closed(TypedDict, closed=True):
    year: int
class StillClosed(Closed): ...
class Empty(TypedDict, closed=True): ...
class Counts(TypedDict, extra_items=int):
    year: NotRequired[int]
class Numbers(TypedDict, extra_items=ReadOnly[float]): ...
class Vague(TypedDict, closed=True):
    year: NotRequired[Any]


def others(closed: StillClosed, film: Film, counts: Counts, numbers: Numbers, vague: Vague) -> None:
    a: Closed = closed  # accept
    b: Closed = film  # reject: the source may have other keys
    c: Empty = closed  # reject: the target is closed, but the source has the key "year"
    d: Glance = closed  # accept
    e: Mapping[str, int] = closed  # accept
    f: dict[str, int] = closed  # reject: the source is closed
    g: dict[str, int] = counts  # accept
    h: dict[str, float] = counts  # reject
    i: MutableMapping[str, int] = counts  # accept
    j: Numbers = counts  # accept
    k: Counts = numbers  # reject: read-only
    l: Empty = vague  # unknown: Never or Any


class Tree(TypedDict):
    children: ReadOnly[list["Tree"]]
class Bush(TypedDict):
    children: list["Bush"]
class Box[T](TypedDict):
    item: ReadOnly[T]
class IntBox(Box[int]): ...
class Chain(TypedDict):
    item: ReadOnly[int]
    next: ReadOnly["Chain | None"]
class BoolChain(TypedDict):
    item: bool
    next: "BoolChain | None"


def recurring(bush: Bush, box: IntBox, chain: BoolChain) -> None:
    a: Tree = bush  # reject
    b: Box[float] = box  # accept
    c: Box[str] = box  # reject
    d: Chain = chain  # accept
