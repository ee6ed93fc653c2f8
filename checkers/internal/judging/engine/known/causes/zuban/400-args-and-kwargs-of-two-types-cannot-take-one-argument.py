# title: *args and **kwargs of two types cannot take one argument
# kind: bug
# gives: reject
# witness: ty
# symptom: reject
# rewriting: plain-types-where-an-argument-lands-in-args-or-kwargs
#
# The function takes the argument by position and by name, each time at a type that is wide enough (typing
# specification, Callables, "Parameter kinds").

from typing import Protocol
class Target(Protocol):
    def __call__(self, a: int) -> None: ...
def source(*args: int, **rest: object) -> None: ...
def query() -> Target: return source
