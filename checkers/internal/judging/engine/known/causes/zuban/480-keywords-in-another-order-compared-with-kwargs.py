# title: keywords in another order are compared with **kwargs
# kind: bug
# gives: accept
# witness: ty
# same root: keywords in another order do not match beside **kwargs
# tracker: none found
#
# The target may be called with volume="loud", and the function takes that name only as an int (typing specification,
# Callables, "Parameter types").

from typing import Protocol
class Target(Protocol):
    def __call__(self, *, name: str, volume: str) -> None: ...
def source(*, volume: int = 0, name: str, **rest: str) -> None: print(volume + 1)
def query() -> Target: return source

# These lines pass too, and fail when they are run:
query()(name="a", volume="loud")

# The census finds it in:
# signature: (a: B = ..., b: A = ..., **kwargs: A) <: (*, b: A, a: A)
# signature: (a: B = ..., *, b: A, **kwargs: A) <: (*, b: A, a: A)
# signature: (*, a: B = ..., b: A, **kwargs: A) <: (*, b: A, a: A)
