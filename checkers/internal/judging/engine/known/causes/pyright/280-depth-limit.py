# title: the depth limit
# kind: documented limit
# gives: accept
# witness: ty
# symptom: accept in builtin
# rewriting: last-levels-if-12-deep
#
# pyright accepts whatever is deeper than 20, by design, but does not say that it has met its limit.

from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class A(Generic[T]): ...
Sub = A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[int]]]]]]]]]]]]]]]]]]]]]
Super = A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[A[object]]]]]]]]]]]]]]]]]]]]]
def query(x: Sub) -> Super: return x
