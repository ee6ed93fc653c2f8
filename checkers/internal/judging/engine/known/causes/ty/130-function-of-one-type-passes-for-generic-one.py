# title: a function of one type passes for a generic one
# kind: bug
# gives: accept
# witness: zuban
# symptom: accept
# rewriting: plain-types-where-the-target-is-generic
#
# Each call of the target picks its own T, and the function takes only int (typing specification, Generics, "Scoping
# rules for type variables"). The conformance suite asks for this error in protocols_generic.py.

from typing import Callable, Protocol
class Target(Protocol):
    def __call__[T](self, x: T, /) -> T: ...
def query(x: Callable[[int], int]) -> Target: return x

# These lines pass too, and fail when they are run:
query(lambda number: number + 1)("text")
