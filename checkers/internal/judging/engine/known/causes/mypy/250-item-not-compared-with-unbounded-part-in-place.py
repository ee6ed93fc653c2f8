# title: an item is not compared with an unbounded part in its place
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-unbounded-parts-are-not-aligned
#
# If the source has four items, its object is the third, where the target has an int (typing specification, Tuples,
# "Type Compatibility Rules").

from typing import Any
def query(x: tuple[*tuple[int, ...], object, Any]) -> tuple[object, object, *tuple[int, ...]]: return x

# These lines pass too, and fail when they are run:
first, second, *rest = query((1, 2, "text", 3))
print(rest[0] + 1)
