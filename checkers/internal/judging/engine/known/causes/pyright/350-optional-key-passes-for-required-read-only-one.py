# title: an optional key passes for a required read-only one
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: plain-types-where-an-optional-key-meets-a-read-only-one
#
# A key that the target requires must be required in the source (typing specification, Typed dictionaries, "Subtyping
# between TypedDict types").

from typing import NotRequired
from typing_extensions import ReadOnly, TypedDict
class Draft(TypedDict):
    seat: NotRequired[int]
class View(TypedDict):
    seat: ReadOnly[int]
def query(x: Draft) -> View: return x

# These lines pass too, and fail when they are run:
print(query({})["seat"])

# The census finds it in:
# record: TypedDict({key: NotRequired[A]}) <: TypedDict({key: ReadOnly[A]})
