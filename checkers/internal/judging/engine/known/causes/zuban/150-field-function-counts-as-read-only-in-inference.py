# title: a field that is a function counts as read-only in inference
# kind: by design
# gives: accept
# witness: ty
# tracker: [its maintainer](https://github.com/zubanls/zuban/issues/474) finds the specification unclear here
# symptom: accept in inferred
# rewriting: box-generic-function-fields
#
# Other checkers let make be written, which makes T invariant. zuban binds such a field like a method, on
# purpose, since a function that is assigned in the class would be bound.

from typing import Callable
class Maker[T]:
    make: Callable[[int], T]
def query(x: Maker[int]) -> Maker[object]: return x
