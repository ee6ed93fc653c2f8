# title: extra items are not compared with a read-only key that they can fill
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-extra-items-meet-a-key
#
# The source may hold the key as an extra item, so the type of those must fit (typing specification, Typed
# dictionaries, "Subtyping between TypedDict types").

from typing import NotRequired
from typing_extensions import ReadOnly, TypedDict
class Notes(TypedDict, extra_items=str | None): ...
class Glance(TypedDict):
    stars: ReadOnly[NotRequired[int]]
def query(x: Notes) -> Glance: return x

# These lines pass too, and fail when they are run:
glance = query({"stars": "many"})
if "stars" in glance: print(glance["stars"] + 1)
