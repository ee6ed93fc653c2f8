# title: recursive aliases are cut off after a few unfoldings
# kind: documented limit
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: start-at-repeated-unfolding
#
# The return needs int to be an F. pyright takes a recursive alias for a match once its count of recursion
# passes maxRecursiveTypeAliasRecursionCount, far within its limit on other types. It does not say so.

from typing import Generic, Sequence, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]): ...
type E = tuple[Sequence[Sink[E] | int]] | int
type F = Sink[tuple[Sequence[F]] | int] | bool
def query(x: tuple[Sequence[F]]) -> E: return x
