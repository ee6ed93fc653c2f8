# title: a required parameter by position is overlooked before a keyword
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-a-keyword-leaves-a-position-unfilled
#
# The target is called with b alone, and the function needs a too (typing specification, Callables, "Assignability
# rules for callables").

from typing import Protocol
class Target(Protocol):
    def __call__(self, *, b: int) -> None: ...
def source(a: int, /, b: int) -> None: ...
def query() -> Target: return source

# These lines pass too, and fail when they are run:
query()(b=1)
