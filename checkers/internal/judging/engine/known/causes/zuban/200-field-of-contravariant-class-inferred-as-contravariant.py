# title: a field of a contravariant class is inferred as contravariant
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept in inferred
# rewriting: if-field-is-contravariant
# respell: declared
#
# A Sink[int] can be written to the field, and then be handed any object. By the typing specification (Generics,
# "Variance Inference") T is invariant.

class Sink[T]:
    def put(self, x: T) -> None: ...
class Holder[T]:
    sink: Sink[T]
def query(x: Holder[object]) -> Holder[int]: return x

# These lines pass too, and fail when they are run:
class Adder(Sink[int]):
    def put(self, x: int) -> None: print(x + 1)
holder = Holder[object]()
query(holder).sink = Adder()
holder.sink.put("one")

# The census finds it in:
# variance: Holder[A] {field: Sink[T]} (inferred) <: Holder[B] {field: Sink[T]} (inferred)
# variance: Holder[A] {field: Sink[Sink[Sink[T]]]} (inferred) <: Holder[B] {field: Sink[Sink[Sink[T]]]} (inferred)
