# title: an unbounded part of Any does not take the length that helps
# kind: bug
# gives: reject
# witness: ty
# symptom: reject
# rewriting: plain-types-where-an-unbounded-part-is-of-any
#
# The unbounded part of the source may stand for no item (typing specification, Tuples, "Unpacked Tuple Form").

from typing import Any
def query(x: tuple[int, *tuple[Any, ...]]) -> tuple[int]: return x
