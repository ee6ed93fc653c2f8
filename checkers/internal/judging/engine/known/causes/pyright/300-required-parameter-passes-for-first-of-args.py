# title: a required parameter passes for the first of *args
# kind: bug
# gives: accept
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/4414) is fixed
# symptom: accept
# rewriting: plain-types-where-args-leave-a-parameter-unfilled
#
# The target may be called without arguments, and the function needs one (typing specification, Callables,
# "Assignability rules for callables").

from typing import Protocol
class Target(Protocol):
    def __call__(self, *args: int) -> None: ...
def source(first: int, *args: int) -> None: ...
def query() -> Target: return source

# These lines pass too, and fail when they are run:
query()()

# The census finds it in:
# signature: (a: A, *args: A) <: (*args: A)
# signature: (a: A, /, *args: A) <: (*args: A)
