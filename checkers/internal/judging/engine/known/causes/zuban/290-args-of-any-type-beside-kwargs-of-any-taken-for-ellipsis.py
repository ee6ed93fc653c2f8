# title: *args of any type beside **kwargs of Any is taken for an ellipsis
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-the-target-has-kwargs-of-any
#
# The target may be called with an int, and the function takes none. Only *args and **kwargs that are both Any stand
# for any parameters (typing specification, Callables, "Meaning of ... in Callable").

from typing import Any, Protocol
class Target(Protocol):
    def __call__(self, *args: object, **rest: Any) -> None: ...
def source() -> None: ...
def query() -> Target: return source

# These lines pass too, and fail when they are run:
query()(1)
