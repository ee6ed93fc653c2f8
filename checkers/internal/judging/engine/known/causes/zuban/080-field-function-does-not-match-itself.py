# title: a field that is a function does not match itself
# kind: by design
# gives: reject
# witness: ty
# tracker: [its maintainer](https://github.com/zubanls/zuban/issues/474) finds the specification unclear here
# symptom: reject
# symptom: accept
# rewriting: box-compared-function-fields
#
# C has the one member of P, at the very same type. zuban binds such a field like a method, on purpose, since a
# function that is assigned in the class would be bound.

from typing import Callable, Protocol
class P(Protocol):
    make: Callable[[], int]
class C:
    make: Callable[[], int]
def query(x: C) -> P: return x

# The census finds it in:
# member: class {field: Callable[[], A]} <: protocol {field: Callable[[], A]}
# member: class {field: Callable[[], A]} <: protocol {property: object}
