# title: unbounded parts in different places do not match
# kind: bug
# gives: reject
# witness: mypy
# symptom: reject
# rewriting: plain-types-where-unbounded-parts-are-not-aligned
#
# At each length that the source can have, its items fit those of the target (typing specification, Tuples, "Type
# Compatibility Rules").

def query(x: tuple[*tuple[int, ...], int, int]) -> tuple[int, *tuple[int, ...]]: return x
