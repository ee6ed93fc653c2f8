# title: a closed TypedDict is a Mapping of object only
# kind: bug
# gives: reject
# witness: ty
# symptom: reject
# rewriting: plain-types-where-a-closed-typeddict-meets-a-mapping
#
# Every value of a closed TypedDict has the type of one of its items (typing specification, Typed dictionaries,
# "Subtyping with Mapping").

from typing import Mapping
from typing_extensions import TypedDict
class Film(TypedDict, closed=True):
    year: int
def query(x: Film) -> Mapping[str, int]: return x
