# title: an alias that recurs within a tuple overflows the stack or hangs
# kind: bug
# gives: overflow
# witness: mypy
# tracker: none found
# symptom: overflow
# symptom: timeout
# rewriting: classes-for-recursive-tuples
#
# zuban aborts, though any value is an object. Where a tuple holds the alias twice, as in (Sequence[B],
# Sequence[Sequence[B]]), it does not end.

from typing import Sequence, TypeAlias, TypeVar
T = TypeVar("T")
Pair: TypeAlias = "tuple[Sequence[int], Sequence[Pair[T]]]"
def query(x: Pair[int]) -> object: return x
