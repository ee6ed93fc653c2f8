# title: a closed TypedDict may have more keys than a closed target
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: plain-types-where-a-key-meets-a-closed-rest
#
# If the target is closed, the source must have no item that the target lacks (typing specification, Typed
# dictionaries, "Subtyping between TypedDict types").

from typing_extensions import TypedDict
class Film(TypedDict, closed=True):
    year: int
    title: str
class Dated(TypedDict, closed=True):
    year: int
def query(x: Film) -> Dated: return x

# These lines pass too, and fail when they are run:
for value in query({"year": 1, "title": "a"}).values(): print(value + 1)

# The census finds it in:
# record: TypedDict({key: A}, closed=True) <: TypedDict({}, closed=True)
