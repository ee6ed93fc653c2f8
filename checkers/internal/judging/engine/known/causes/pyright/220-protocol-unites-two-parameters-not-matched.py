# title: a protocol that unites two parameters is not matched
# kind: bug
# gives: reject
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/3444) is fixed
# symptom: reject
# rewriting: specialise-protocols-that-unite-parameters
#
# Both methods return object. By the typing specification (Protocols, "Assignability relationships with other
# types") that is all it takes.

from typing import Protocol
class P[T, S](Protocol):
    def get(self) -> T | S: ...
class Q[T, S](Protocol):
    def get(self) -> T | S: ...
def query[U](x: P[object, object], u: U) -> Q[U, object]: return x
