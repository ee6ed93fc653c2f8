# title: **kwargs is not compared with a parameter that a position can fill too
# kind: bug
# gives: accept
# witness: mypy
# symptom: accept
# rewriting: plain-types-where-kwargs-reach-the-name-of-a-position
#
# The target may be called with volume="loud" alone, since its first parameter has a default and no name. The function
# then gets that text as its int (typing specification, Callables, "Assignability rules for callables").

from typing import Protocol
class Target(Protocol):
    def __call__(self, level: int = 0, /, **rest: str) -> None: ...
def source(volume: int = 0, **rest: str) -> None: print(volume + 1)
def query() -> Target: return source

# These lines pass too, and fail when they are run:
query()(volume="loud")
