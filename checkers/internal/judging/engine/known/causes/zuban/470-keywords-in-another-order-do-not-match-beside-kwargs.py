# title: keywords in another order do not match beside **kwargs
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-keywords-meet-standard-parameters
#
# The function takes both arguments by name, and their order does not matter (typing specification, Callables,
# "Parameter kinds").

from typing import Protocol
class Target(Protocol):
    def __call__(self, *, a: int, b: int) -> None: ...
def source(b: int, a: int, **rest: int) -> None: ...
def query() -> Target: return source

# The census finds it in:
# signature: (a: A, **kwargs: A) <: (*, b: A, a: A, **kwargs: A)
# signature: (*, a: A, **kwargs: A) <: (*, b: A, a: A, **kwargs: A)
# signature: (a: A, b: A, **kwargs: A) <: (*, b: A, a: A)
# signature: (a: A, *, b: A, **kwargs: A) <: (*, b: A, a: A)
# signature: (*, a: A, b: A, **kwargs: A) <: (*, b: A, a: A)
