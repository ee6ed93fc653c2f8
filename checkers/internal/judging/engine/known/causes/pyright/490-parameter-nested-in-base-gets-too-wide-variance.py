# title: a parameter that is nested in a base gets too wide a variance
# kind: bug
# gives: accept
# witness: ty
# same root: a parameter under two contravariant classes of a base is inferred as invariant
# tracker: none found
#
# A Cell of Cells is invariant in its innermost item, so the typing specification (Generics, "Variance Inference") makes
# T invariant.

class Cell[T]:
    item: T
class Nested[T](Cell[Cell[T]]):
    pass
def query(x: Nested[object]) -> Nested[int]: return x

# These lines pass too, and fail when they are run:
words = Nested[object]()
words.item = Cell[object]()
words.item.item = "one"
print(query(words).item.item + 1)

# The census finds it in:
# variance: Holder[A] {base: Cell[Sink[T]]} (inferred) <: Holder[B] {base: Cell[Sink[T]]} (inferred)
# variance: Holder[A] {base: Cell[Cell[T]]} (inferred) <: Holder[B] {base: Cell[Cell[T]]} (inferred)
# variance: Holder[A] {base: Source[Source[Cell[T]]]} (inferred) <: Holder[B] {base: Source[Source[Cell[T]]]} (inferred)
# variance: Holder[A] {base: Source[Sink[Cell[T]]]} (inferred) <: Holder[B] {base: Source[Sink[Cell[T]]]} (inferred)
# variance: Holder[A] {base: Source[Cell[Source[T]]]} (inferred) <: Holder[B] {base: Source[Cell[Source[T]]]} (inferred)
