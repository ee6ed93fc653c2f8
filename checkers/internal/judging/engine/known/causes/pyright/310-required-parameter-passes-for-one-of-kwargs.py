# title: a required parameter passes for one of **kwargs
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: plain-types-where-kwargs-leave-a-parameter-unfilled
#
# The target may be called without arguments, and the function needs one (typing specification, Callables,
# "Assignability rules for callables").

from typing import Protocol
class Target(Protocol):
    def __call__(self, **rest: int) -> None: ...
def source(*, size: int, **rest: int) -> None: ...
def query() -> Target: return source

# These lines pass too, and fail when they are run:
query()()

# The census finds it in:
# signature: (a: A, **kwargs: A) <: (**kwargs: A)
# signature: (*, a: A, **kwargs: A) <: (**kwargs: A)
