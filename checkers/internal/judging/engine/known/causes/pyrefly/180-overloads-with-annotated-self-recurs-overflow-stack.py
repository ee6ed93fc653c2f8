# title: overloads with an annotated self that recurs overflow the stack
# kind: bug
# gives: overflow
# witness: ty
# symptom: overflow
# rewriting: plain-types-where-self-has-an-annotation
#
# The annotation of self leads back to the match that is under way, and such a check succeeds (typing specification,
# Protocols, "Recursive protocols").

from typing import Any, Protocol, overload
class Box[T]:
    @overload
    def run(self: "Box[int]", x: int) -> None: ...
    @overload
    def run(self: "Box[Taker]") -> None: ...
    def run(*args: Any, **rest: Any) -> Any: ...
class Runs(Protocol):
    def run(self) -> None: ...
class Taker(Protocol):
    def take(self, x: "Box[Source]") -> None: ...
class Source:
    def take(self, x: Runs) -> None: ...
def query(x: Box[Source]) -> Runs: return x
