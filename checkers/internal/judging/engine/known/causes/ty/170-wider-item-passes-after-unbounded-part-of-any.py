# title: a wider item passes after an unbounded part of Any
# kind: bug
# gives: accept
# witness: zuban
# symptom: accept
# rewriting: plain-types-where-an-unbounded-part-is-of-any
#
# Whatever length the unbounded part takes, the last item may be any object (typing specification, Tuples, "Unpacked
# Tuple Form").

from typing import Any
def query(x: tuple[*tuple[Any, ...], object]) -> tuple[*tuple[object, ...], int]: return x

# These lines pass too, and fail when they are run:
print(query(("text",))[-1] + 1)
