# title: what was assumed of a recursive protocol is kept
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: copy-recursive-protocols-for-earlier-queries
# rewriting: start-at-recursive-protocol
#
# A B has no b. The second return needs C to be a B, and so, for the argument of a, B to be a C. Without the
# first function the error appears. The typing specification (Protocols, "Recursive protocols") lets a match
# rest on itself, and here it rests on another, which has failed. One query is enough if the match is that of a
# result or a property.

from typing import Callable, Protocol
class B(Protocol):
    def a(self, x: "B", /) -> "B": ...
class C(Protocol):
    def a(self, x: "C", /) -> B: ...
    @property
    def b(self) -> B: ...
def first(x: B) -> C: return x  # type: ignore
def query(x: Callable[[B], B]) -> Callable[[C], B]: return x

# These lines pass too, and fail when they are run:
class Plain:
    def a(self, x: B, /) -> B: return self
class Rich:
    def a(self, x: C, /) -> B: return x.b
    @property
    def b(self) -> B: return Plain()
query(lambda x: x.a(Plain()))(Rich())
