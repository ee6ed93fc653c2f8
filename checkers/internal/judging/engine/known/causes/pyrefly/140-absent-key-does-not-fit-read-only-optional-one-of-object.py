# title: an absent key does not fit a read-only optional one of object
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-an-open-rest-meets-a-read-only-key
#
# An open TypedDict counts as one with read-only extra items of object, and those fit the key (typing specification,
# Typed dictionaries, "Subtyping between TypedDict types").

from typing import NotRequired
from typing_extensions import ReadOnly, TypedDict
class Film(TypedDict): ...
class Glance(TypedDict):
    note: ReadOnly[NotRequired[object]]
def query(x: Film) -> Glance: return x

# The census finds it in:
# record: TypedDict({}) <: TypedDict({key: ReadOnly[NotRequired[object]]})
