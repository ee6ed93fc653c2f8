# title: a generic protocol whose property recurs is not matched
# kind: bug
# gives: reject
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/1330) is fixed
# symptom: reject
# rewriting: specialise-protocols-with-recursive-properties
#
# Both get methods return the same, and next leads back to the query, which by the typing specification
# (Protocols, "Recursive protocols") holds. With methods for the properties the return is accepted.

from typing import Protocol
class P[T](Protocol):
    @property
    def next(self) -> "P[T]": ...
    def get(self) -> tuple[T, int]: ...
class Q[T](Protocol):
    @property
    def next(self) -> "Q[T]": ...
    def get(self) -> tuple[int, T]: ...
def query(x: P[int]) -> Q[int]: return x
