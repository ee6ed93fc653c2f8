# title: a generic alias that recurs through functions has no end
# kind: bug
# gives: overflow
# witness: ty
# tracker: none found; [a like one](https://github.com/python/mypy/issues/21123) is open
# symptom: overflow
# rewriting: classes-for-recursive-functions
#
# Nothing grows here: the question comes back as it was, one level down.

from typing import Callable
type A[T] = Callable[[Callable[[A[T]], T]], T]
def query[U](x: Callable[[A[U]], U]) -> A[U]: return x
