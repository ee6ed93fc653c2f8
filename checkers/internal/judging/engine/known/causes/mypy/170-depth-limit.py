# title: the depth limit
# kind: documented limit
# gives: accept
# witness: zuban
# symptom: accept in structural
# rewriting: last-levels-if-21-deep
#
# mypy accepts once it is inside one protocol more than MAX_PROTOCOL_DEPTH, which is 20, times. It does not say
# so.

from typing import Generic, Protocol, TypeVar
T = TypeVar("T", covariant=True)
class Source(Protocol[T]):
    def get(self) -> T: ...
class Box(Generic[T]):
    def get(self) -> T: raise NotImplementedError
def query(x: Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[Box[str]]]]]]]]]]]]]]]]]]]]]]]) -> Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[Source[int]]]]]]]]]]]]]]]]]]]]]]]: return x
