# title: another parameter keeps a keyword from **kwargs
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-a-keyword-lands-in-kwargs
#
# The function takes every argument by name, and its other parameter has a default (typing specification, Callables,
# "Assignability rules for callables").

from typing import Protocol
class Target(Protocol):
    def __call__(self, *, a: int, **rest: int) -> None: ...
def source(b: int = 0, /, **rest: int) -> None: ...
def query() -> Target: return source

# The census finds it in:
# signature: (a: A = ..., **kwargs: A) <: (*, b: A, **kwargs: A)
# signature: (a: A = ..., /, **kwargs: A) <: (*, a: A, **kwargs: A)
# signature: (a: A = ..., /, **kwargs: A) <: (*, b: A, **kwargs: A)
# signature: (a: A = ..., /, **kwargs: A) <: (*, a: A, b: A)
# signature: (a: A = ..., /, **kwargs: A) <: (*, b: A, a: A)
# signature: (*, a: A = ..., **kwargs: A) <: (*, b: A, **kwargs: A)
