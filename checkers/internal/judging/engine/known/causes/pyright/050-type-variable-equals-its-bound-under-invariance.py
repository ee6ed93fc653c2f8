# title: a type variable equals its bound under invariance
# kind: bug
# gives: accept
# witness: ty
# same root: one type variable passes for another under a contravariant class
# tracker: none found
# symptom: accept
# rewriting: start-below-equated-variable
#
# U may be narrower than int, and a Sink[U] is then no Sink[int]. An invariant parameter admits neither a
# narrower nor a wider argument (typing specification, Generics, "Variance").

from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]):
    def put(self, x: T) -> None: ...
def query[U: int](x: list[Sink[int]], u: U) -> list[Sink[U]]: return x

# These lines pass too, and fail when they are run:
class Count(int):
    def reset(self) -> None: ...
class Resetter(Sink[Count]):
    def put(self, x: Count) -> None: x.reset()
sinks: list[Sink[int]] = []
query(sinks, Count()).append(Resetter())
sinks[0].put(1)
