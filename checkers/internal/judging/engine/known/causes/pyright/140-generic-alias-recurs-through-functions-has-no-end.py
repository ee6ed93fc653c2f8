# title: a generic alias that recurs through functions has no end
# kind: bug
# gives: timeout
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/11316) is open
# symptom: timeout
# rewriting: classes-for-recursive-functions
#
# Nothing grows here: the question comes back as it was, one level down.

from typing import Callable
type A[T] = Callable[[Callable[[A[T]], T]], T]
def query[U](x: Callable[[A[U]], U]) -> A[U]: return x
