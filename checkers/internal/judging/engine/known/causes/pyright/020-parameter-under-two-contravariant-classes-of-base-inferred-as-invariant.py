# title: a parameter under two contravariant classes of a base is inferred as invariant
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject in inferred
# symptom: accept in inferred
# rewriting: if-parameter-is-nested-in-a-base
# respell: declared
#
# Two contravariant levels make a covariant position. A[T] is assignable to A[object] by the normal rules, so
# the typing specification (Generics, "Variance Inference") makes T covariant. Other nestings in a base get a
# variance that is too wide.

class C[T]:
    def put(self, x: T) -> None: ...
class A[T](C[C[T]]):
    def get(self) -> T: raise NotImplementedError
def query(x: A[int]) -> A[object]: return x

# The census finds it in:
# variance: Holder[B] {base: Sink[Sink[T]]} (inferred) <: Holder[A] {base: Sink[Sink[T]]} (inferred)
# variance: Holder[A] {base: Source[Source[Sink[T]]]} (inferred) <: Holder[B] {base: Source[Source[Sink[T]]]} (inferred)
# variance: Holder[A] {base: Source[Sink[Source[T]]]} (inferred) <: Holder[B] {base: Source[Sink[Source[T]]]} (inferred)
