# title: a contravariant class under an invariant one is inferred as contravariant
# kind: bug
# gives: accept
# witness: ty
# same root: one type variable passes for another under a contravariant class
# tracker: none found
#
# list is invariant, so neither list[Sink[object]] nor list[Sink[int]] is assignable to the other, and the typing
# specification (Generics, "Variance Inference") makes T invariant.

class Sink[T]:
    def put(self, x: T) -> None: ...
class Keeper[T]:
    def sinks(self) -> list[Sink[T]]: raise NotImplementedError
def query(x: Keeper[object]) -> Keeper[int]: return x

# These lines pass too, and fail when they are run:
class Adder(Sink[int]):
    def put(self, x: int) -> None: print(x + 1)
kept: list[Sink[object]] = []
class Store(Keeper[object]):
    def sinks(self) -> list[Sink[object]]: return kept
query(Store()).sinks().append(Adder())
kept[0].put("one")

# The census finds it in:
# variance: Holder[B] {argument: Cell[Sink[T]]} (inferred) <: Holder[A] {argument: Cell[Sink[T]]} (inferred)
# variance: Holder[A] {result: Cell[Sink[T]]} (inferred) <: Holder[B] {result: Cell[Sink[T]]} (inferred)
