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

# These lines pass too, and fail when they are run:
class Full(Box[T]):
    def __init__(self, item: T) -> None: self.item = item
    def get(self) -> T: return self.item
inner = Full(Full(Full(Full(Full(Full(Full(Full("one"))))))))
middle = Full(Full(Full(Full(Full(Full(Full(Full(inner))))))))
outer = Full(Full(Full(Full(Full(Full(Full(middle)))))))
print(query(outer).get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get().get() + 1)
