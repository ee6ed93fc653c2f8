# title: a TypedDict that recurs in several places hangs
# kind: bug
# gives: timeout
# witness: ty
#
# Each key of the source fits that of the target, and the check comes back to itself (typing specification, Typed
# dictionaries, "Subtyping between TypedDict types").

from typing_extensions import ReadOnly, TypedDict
class Tree(TypedDict, extra_items=int):
    left: "Tree"
    right: "Tree"
class View(TypedDict, extra_items=ReadOnly[object]):
    left: ReadOnly["View"]
    right: ReadOnly["View"]
def query(x: Tree) -> View: return x
