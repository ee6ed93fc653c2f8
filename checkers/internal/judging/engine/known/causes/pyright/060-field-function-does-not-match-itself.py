# title: a field that is a function does not match itself
# kind: bug
# gives: reject
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/6127) is fixed
# symptom: reject
# rewriting: box-compared-function-fields
#
# C has the one member of P, at the very same type. By the typing specification (Protocols, "Assignability
# relationships with other types") that is all it takes. pyright binds the field of C like a method, though it
# does not when that is read.

from typing import Callable, Protocol
class P(Protocol):
    make: Callable[[], int]
class C:
    make: Callable[[], int]
def query(x: C) -> P: return x

# The census finds it in:
# member: class {field: Callable[[], A]} <: protocol {field: Callable[[], A]}
# member: class {field: Callable[[], A]} <: protocol {property: object}
