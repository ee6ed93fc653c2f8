# title: one type variable passes for another under a contravariant class
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: classes-for-compared-variables
#
# U may be int and V str. Under a contravariant argument, pyright's assignType puts their bounds in the place of
# both variables. It finds variances by comparing such variables, so it also infers some wrongly.

from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]):
    def put(self, x: T) -> None: ...
def query[U, V](x: Sink[U], v: V) -> Sink[V]: return x

# These lines pass too, and fail when they are run:
class Adder(Sink[int]):
    def put(self, x: int) -> None: print(x + 1)
query(Adder(), "one").put("one")
