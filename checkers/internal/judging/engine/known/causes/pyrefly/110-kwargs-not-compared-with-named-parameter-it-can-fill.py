# title: **kwargs is not compared with a named parameter that it can fill
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: plain-types-where-kwargs-reach-a-named-parameter
#
# The target may be called with volume="loud", and the function takes that name only as an int. The type of **kwargs
# must fit each parameter that it can fill (typing specification, Callables, "**kwargs parameters").

from typing import Protocol
class Target(Protocol):
    def __call__(self, *, name: str, **rest: str) -> None: ...
def source(volume: int = 0, *, name: str, **rest: str) -> None: print(volume + 1)
def query() -> Target: return source

# These lines pass too, and fail when they are run:
query()(name="a", volume="loud")

# The census finds it in:
# signature: (a: B = ..., **kwargs: A) <: (**kwargs: A)
# signature: (*, a: B = ..., **kwargs: A) <: (**kwargs: A)
