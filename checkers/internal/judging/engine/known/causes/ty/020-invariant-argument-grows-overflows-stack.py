# title: an invariant argument that grows overflows the stack
# kind: bug
# gives: overflow
# witness: mypy
# tracker: none found
# symptom: overflow
# rewriting: unroll-bases-under-invariance
#
# B is invariant, and one argument is a B where the other is an A. The other Python checkers reject the return,
# and ty aborts.

from typing import Generic, TypeVar
T = TypeVar("T")
class B(Generic[T]): ...
class A(B["B[A[A[T]]]"], Generic[T]): ...
def query(x: A[object]) -> B[A[object]]: return x
