# title: a rejection takes exponential time
# kind: bug
# gives: timeout
# witness: mypy
# tracker: none found
# symptom: timeout
# rewriting: last-levels-if-15-deep
#
# ty doubles its time with each level of B: 0.1 s for 16, 0.3 s for 18 and 1.2 s for 20.

from typing import Generic, TypeVar
T = TypeVar("T", covariant=True)
class B(Generic[T]): ...
class A(B["A"]): ...
def query(x: A) -> B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[B[int]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]]: return x
