# title: what was assumed of a recursive protocol is kept
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: copy-recursive-protocols-for-earlier-queries
#
# Both returns are wrong: the put of A returns no A, and the second needs A to be a B. Without the first
# function the error appears. The typing specification (Protocols, "Recursive protocols") lets a match rest on
# itself, and here it rests on another, which has failed.

from typing import Protocol
class A(Protocol):
    def put(self, x: "A") -> object: ...
class B(Protocol):
    def put(self, x: "B") -> A: ...
def first(x: A) -> B: return x  # type: ignore
def query(x: B) -> A: return x

# These lines pass too, and fail when they are run:
class Loose:
    def put(self, x: A) -> object: return "one"
class Strict:
    def put(self, x: B) -> A:
        x.put(self).put(Loose())
        return Loose()
query(Strict()).put(Loose())
