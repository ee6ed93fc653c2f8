# title: invariance is checked by a subtyping that never ends
# kind: bug
# gives: overflow
# witness: zuban
# tracker: none found; [a like one](https://github.com/python/mypy/issues/20107) with an alias
# symptom: overflow
# rewriting: unroll-bases-under-invariance
#
# mypy dies of a segmentation fault. The other Python checkers reject the return, since A is not B[A]. mypy
# tests that by asking whether A is a subtype of B[A], which is where it began.

from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
U = TypeVar("U")
class B(Generic[T]): ...
class C(Generic[U]): ...
class A(B["C[B[A]]"], C["A"]): ...
def query(x: A) -> B[A]: return x
