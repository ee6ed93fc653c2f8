# title: a protocol nested in itself is not matched
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: specialise-nested-protocols
# structural rewriting: a-class-for-each-level
#
# Bin[int] has the method of Sink[int], so the one put takes whatever the other does. By the typing
# specification (Protocols, "Assignability relationships with other types") that is all it takes.

from typing import Generic, Protocol, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Protocol[T]):
    def put(self, x: T) -> None: ...
class Bin(Generic[T]):
    def put(self, x: T) -> None: ...
def query(x: Bin[Sink[int]]) -> Sink[Bin[int]]: return x
