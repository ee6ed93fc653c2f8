# title: an overloaded __call__ that takes its own class overflows the stack
# kind: bug
# gives: overflow
# witness: ty
# symptom: overflow
# rewriting: plain-types-where-an-overloaded-method-recurs
#
# The class is only asked to be itself.

from typing import Any, Callable, overload
class Tool:
    @overload
    def __call__(self, x: "Callable[[Tool], Tool]", /) -> "Tool": ...
    @overload
    def __call__(self, x: "Tool", /) -> "Tool": ...
    def __call__(*args: Any) -> Any: ...
def query(x: Tool) -> Tool: return x
