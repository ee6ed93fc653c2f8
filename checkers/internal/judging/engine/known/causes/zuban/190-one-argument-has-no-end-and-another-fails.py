# title: one argument has no end, and another fails
# kind: left open
# gives: overflow
# witness: pyrefly
# tracker: none found
# symptom: overflow
# symptom: timeout
# rewriting: start-at-failing-argument
#
# The first argument leads back to the query, through classes alone, and the second fails, since a C is no int.
# The typing specification says neither which comes first nor what such a cycle means.

from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
S = TypeVar("S", covariant=True)
class B(Generic[T, S]): ...
class C(B["B[C, int]", "C"]): ...
def query(x: C) -> B[C, int]: return x
