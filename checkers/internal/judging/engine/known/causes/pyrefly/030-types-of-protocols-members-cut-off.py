# title: the types of a protocol's members are cut off
# kind: documented limit
# gives: accept
# witness: ty
# same root: annotations are cut off at 20 levels
# tracker: none found
# symptom: accept in structural
# rewriting: shorten-types-of-over-16-levels
#
# No annotation is deeper than 12, but the two get methods return 22 levels. That is past TYPE_LIMIT, so pyrefly
# loses the innermost.

from typing import Generic, Protocol, TypeVar
T = TypeVar("T", covariant=True)
class B(Generic[T]): ...
class Source(Protocol[T]):
    def get(self) -> B[B[B[B[B[B[B[B[B[B[B[T]]]]]]]]]]]: ...
class Box(Generic[T]):
    def get(self) -> B[B[B[B[B[B[B[B[B[B[B[T]]]]]]]]]]]: raise NotImplementedError
def query(x: Box[B[B[B[B[B[B[B[B[B[B[B[str]]]]]]]]]]]]) -> Source[B[B[B[B[B[B[B[B[B[B[B[int]]]]]]]]]]]]: return x
