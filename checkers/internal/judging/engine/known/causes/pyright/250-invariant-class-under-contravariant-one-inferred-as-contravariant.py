# title: an invariant class under a contravariant one is inferred as contravariant
# kind: bug
# gives: accept
# witness: ty
# same root: one type variable passes for another under a contravariant class
# tracker: none found
# symptom: accept in inferred
# rewriting: if-invariant-under-contravariant
# respell: declared
#
# list is invariant, so neither Sink[list[object]] nor Sink[list[int]] is assignable to the other, and the
# typing specification (Generics, "Variance Inference") makes T invariant.

class Sink[T]:
    def put(self, x: T) -> None: ...
class Maker[T]:
    def make(self) -> Sink[list[T]]: raise NotImplementedError
def query(x: Maker[object]) -> Maker[int]: return x

# These lines pass too, and fail when they are run:
class Appender(Sink[list[object]]):
    def put(self, x: list[object]) -> None: x.append("one")
class Factory(Maker[object]):
    def make(self) -> Sink[list[object]]: return Appender()
numbers: list[int] = []
query(Factory()).make().put(numbers)
print(sum(numbers))

# The census finds it in:
# variance: Holder[B] {argument: Sink[Cell[T]]} (inferred) <: Holder[A] {argument: Sink[Cell[T]]} (inferred)
# variance: Holder[A] {result: Sink[Cell[T]]} (inferred) <: Holder[B] {result: Sink[Cell[T]]} (inferred)
