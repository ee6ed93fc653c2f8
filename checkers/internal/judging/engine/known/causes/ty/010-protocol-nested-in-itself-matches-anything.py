# title: a protocol nested in itself matches anything
# kind: bug
# gives: accept
# witness: pyrefly
# tracker: none found; [a like guard](https://github.com/astral-sh/ruff/pull/24386) was thought too coarse
# symptom: accept
# rewriting: specialise-nested-protocols
# rewriting: start-at-nested-class
# structural rewriting: a-class-for-each-level
#
# This needs Bin[str] to be a Sink[int], and its put takes no int. The typing specification (Protocols,
# "Assignability relationships with other types") asks for assignable members. Nothing here is recursive. It is
# why ty accepts a non-palindrome of two letters in the structural spelling.

from typing import Generic, Protocol, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Protocol[T]):
    def put(self, x: T) -> None: ...
class Bin(Generic[T]):
    def put(self, x: T) -> None: ...
def query(x: Bin[Sink[int]]) -> Sink[Bin[str]]: return x

# These lines pass too, and fail when they are run:
class Feeder(Bin[Sink[int]]):
    def put(self, x: Sink[int]) -> None: x.put(1)
class Shouter(Bin[str]):
    def put(self, x: str) -> None: print(x.upper())
query(Feeder()).put(Shouter())
