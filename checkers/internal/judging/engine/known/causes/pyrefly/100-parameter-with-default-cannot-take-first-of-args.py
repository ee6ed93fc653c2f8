# title: a parameter with a default cannot take the first of *args
# kind: bug
# gives: reject
# witness: mypy
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-args-fill-a-parameter-with-a-default
#
# The function takes any number of ints by position, as the target does. It must take every call that the target
# takes, and no more is asked (typing specification, Callables, "Assignability rules for callables").

from typing import Protocol
class Target(Protocol):
    def __call__(self, *args: int) -> None: ...
def source(first: int = 0, /, *args: int) -> None: ...
def query() -> Target: return source

# The census finds it in:
# signature: (a: A = ..., *args: A) <: (*args: A)
# signature: (a: A = ..., /, *args: A) <: (*args: A)
