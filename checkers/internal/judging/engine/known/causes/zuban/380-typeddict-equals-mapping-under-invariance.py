# title: a TypedDict equals a Mapping under invariance
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-a-mapping-meets-a-typeddict
#
# A Film is a Mapping, but no Mapping is a Film, so the two lists differ (typing specification, Generics, "Variance").

from typing import Mapping
from typing_extensions import TypedDict
class Film(TypedDict, closed=True):
    year: int
def query(x: list[Film]) -> list[Mapping[str, int]]: return x

# These lines pass too, and fail when they are run:
films: list[Film] = []
query(films).append({})
print(films[0]["year"])
