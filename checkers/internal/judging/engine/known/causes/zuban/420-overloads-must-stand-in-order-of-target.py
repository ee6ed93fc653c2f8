# title: overloads must stand in the order of the target
# kind: by design
# gives: reject
# witness: ty
# symptom: reject
# rewriting: plain-types-where-both-sides-are-overloaded
#
# Each overload of the target has one in the source that fits, which is all that is asked (typing specification,
# Callables, "Overloads"). zuban follows mypy, which also asks that no earlier overload takes the same calls.

from typing import Protocol, overload
class Source(Protocol):
    @overload
    def __call__(self, x: str) -> str: ...
    @overload
    def __call__(self, x: int) -> int: ...
class Target(Protocol):
    @overload
    def __call__(self, x: int) -> int: ...
    @overload
    def __call__(self, x: str) -> str: ...
def query(x: Source) -> Target: return x
