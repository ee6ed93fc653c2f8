# title: a variance that depends on itself through a protocol is inferred as invariant
# kind: left open
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject in inferred
# rewriting: if-variance-is-circular
# respell: declared
#
# The typing specification's algorithm (Generics, "Variance Inference") does not say what to assume of A while
# it is being inferred.

from typing import Protocol
class A[T]:
    @property
    def b(self) -> "B[T]": raise NotImplementedError
    def put(self, x: T) -> None: ...
class B[T](Protocol):
    @property
    def a(self) -> A[T]: ...
def query(x: A[object]) -> A[int]: return x
