# title: a variance that depends on itself is inferred as invariant
# kind: left open
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject in inferred
# symptom: overflow in inferred
# rewriting: if-variance-is-circular
# respell: declared
#
# The variance of A is needed to infer it. The typing specification's algorithm (Generics, "Variance Inference")
# does not say what to assume meanwhile. ty and pyrefly take the widest variance that is consistent, as the
# class table does, and a protocol's variance is found that way too.

class B[T]:
    def get(self) -> T: raise NotImplementedError
class A[T](B["A[T]"]):
    def put(self, x: T) -> None: ...
def query(x: A[object]) -> A[int]: return x
