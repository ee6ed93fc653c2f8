# title: a required parameter by position is overlooked before a keyword
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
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

# The census finds it in:
# signature: (a: A, /, **kwargs: A) <: (**kwargs: A)
# signature: (a: A, /, **kwargs: A) <: (*, a: A)
# signature: (a: A, /, **kwargs: A) <: (*, b: A)
# signature: (a: A, /, b: A) <: (*, b: A)
# signature: (a: A, /, *, b: A) <: (*, b: A)
