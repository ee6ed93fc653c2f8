# title: a union with another parameter hides a protocol's variance
# kind: bug
# gives: refused
# witness: mypy
# tracker: none found; [a like one](https://github.com/python/mypy/issues/11730) is open for mypy
# symptom: says used in protocol where
# rewriting: tuples-for-unions-of-parameters
#
# zuban asks for a covariant T, though item can be written. By the typing specification (Protocols, "Generic
# protocols") the declared variance must be the inferred one, and that is invariant.

from typing import Protocol, TypeVar
T = TypeVar("T")
S = TypeVar("S")
class Either(Protocol[T, S]):
    item: T | S
