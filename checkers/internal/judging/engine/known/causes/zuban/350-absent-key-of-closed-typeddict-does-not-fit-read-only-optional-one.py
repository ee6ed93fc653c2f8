# title: an absent key of a closed TypedDict does not fit a read-only optional one
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-a-closed-rest-meets-a-read-only-key
#
# If the source is closed and lacks such a key, the check succeeds (typing specification, Typed dictionaries,
# "Subtyping between TypedDict types").

from typing import NotRequired
from typing_extensions import ReadOnly, TypedDict
class Film(TypedDict, closed=True): ...
class Glance(TypedDict):
    stars: ReadOnly[NotRequired[int]]
def query(x: Film) -> Glance: return x

# The census finds it in:
# record: TypedDict({}, closed=True) <: TypedDict({key: ReadOnly[NotRequired[A]]})
