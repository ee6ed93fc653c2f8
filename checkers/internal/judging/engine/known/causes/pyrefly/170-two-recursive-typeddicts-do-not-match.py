# title: two recursive TypedDicts do not match
# kind: bug
# gives: reject
# witness: ty
# symptom: reject
# rewriting: plain-types-where-typeddicts-recur
#
# Only the shape of a TypedDict counts, and these two have the same (typing specification, Typed dictionaries,
# "Subtyping between TypedDict types").

from typing import TypedDict
class Left(TypedDict):
    next: "Left"
class Right(TypedDict):
    next: "Right"
def query(x: Left) -> Right: return x
