# title: what was assumed of a recursive protocol is kept
# kind: bug
# gives: accept
# witness: ty
# same root: what was assumed of a recursive alias is kept
# tracker: none found
# symptom: accept
# rewriting: copy-recursive-protocols-for-earlier-queries
#
# Both returns are wrong: the then of a C returns no int, and the second needs an E to be a C, which needs the
# first. Without the first function the error appears. The typing specification (Protocols, "Recursive
# protocols") lets a match rest on itself, and here it rests on another, which has failed.

from typing import Protocol
class C(Protocol):
    def put(self, x: "C", /) -> None: ...
    def then(self) -> object: ...
class E(Protocol):
    def put(self, x: "E", /) -> None: ...
    def then(self) -> int: ...
class TakesC:
    def take(self, x: C, /) -> None: ...
class TakesE(Protocol):
    def take(self, x: E, /) -> None: ...
def first(x: C) -> E: return x  # type: ignore
def query(x: TakesC) -> TakesE: return x

# These lines pass too, and fail when they are run:
class Loose:
    def put(self, x: C, /) -> None: ...
    def then(self) -> object: return "one"
class Strict:
    def put(self, x: E, /) -> None: print(x.then() + 1)
    def then(self) -> int: return 1
class Giver(TakesC):
    def take(self, x: C, /) -> None: x.put(Loose())
query(Giver()).take(Strict())
