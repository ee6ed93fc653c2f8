# title: a TypedDict passes for a dict that may be given other items
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-a-typeddict-meets-a-dict
#
# A dict may be given any key, so the TypedDict needs writable extra items of its value type (typing specification,
# Typed dictionaries, "Subtyping with dict").

from typing import NotRequired
from typing_extensions import TypedDict
class Seats(TypedDict, closed=True):
    front: NotRequired[int]
def query(x: Seats) -> dict[str, int]: return x

# These lines pass too, and fail when they are run:
seats: Seats = {}
query(seats)["back"] = 1
for key in seats: print({"front": "first"}[key])
