# title: a read-only key passes for writable extra items
# kind: left open
# gives: accept
# witness: ty
# tracker: none found
#
# The rules in the typing specification (Typed dictionaries, "Subtyping between TypedDict types") ask only for equal
# types here. The same section says that whatever may be written to the target must be safe on the source, and this key
# must not be written.

from typing import NotRequired
from typing_extensions import ReadOnly, TypedDict
class View(TypedDict, extra_items=int):
    lit: ReadOnly[NotRequired[int]]
class Counts(TypedDict, extra_items=int): ...
def query(x: View) -> Counts: return x

# These lines pass too, and fail when they are run:
class Lamp(TypedDict, extra_items=int):
    lit: ReadOnly[NotRequired[bool]]
lamp: Lamp = {}
query(lamp)["lit"] = 2
if "lit" in lamp: print({True: "on", False: "off"}[lamp["lit"]])

# The census finds it in:
# record: TypedDict({key: ReadOnly[NotRequired[A]]}, extra_items=A) <: TypedDict({}, extra_items=A)
# record: TypedDict({key: ReadOnly[NotRequired[B]]}, extra_items=B) <: TypedDict({}, extra_items=B)
# record: TypedDict({key: ReadOnly[NotRequired[object]]}, extra_items=object) <: TypedDict({}, extra_items=object)
