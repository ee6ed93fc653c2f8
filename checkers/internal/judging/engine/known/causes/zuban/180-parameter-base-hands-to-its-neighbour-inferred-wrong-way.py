# title: a parameter that a base hands to its neighbour is inferred the wrong way
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept in inferred
# rewriting: if-variance-is-circular
# respell: declared
#
# T stands under two contravariant places, so it is not contravariant (typing specification, Generics, "Variance
# Inference"). As it is, the put of a C[object, int] can be given a C[int, int], whose take has no use for an
# object.

class Sink[T]:
    def put(self, x: T) -> None: ...
class C[T, S](Sink["C[int, T]"]):
    def take(self, x: S) -> None: ...
def query(x: C[object, int]) -> C[int, int]: return x

# These lines pass too, and fail when they are run:
class Giver(C[object, int]):
    def put(self, x: C[int, object]) -> None: x.take("one")
class Adder(C[int, int]):
    def take(self, x: int) -> None: print(x + 1)
query(Giver()).put(Adder())
