# title: writable extra items do not fit a writable optional key
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-extra-items-meet-a-key
#
# If the source lacks such a key, it is enough that its extra items can be written and have the same type (typing
# specification, Typed dictionaries, "Subtyping between TypedDict types").

from typing import NotRequired
from typing_extensions import TypedDict
class Counts(TypedDict, extra_items=int): ...
class Draft(TypedDict):
    seat: NotRequired[int]
def query(x: Counts) -> Draft: return x

# The census finds it in:
# record: TypedDict({}, extra_items=A) <: TypedDict({key: NotRequired[A]})
