# title: unbounded parts in different places do not match
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-unbounded-parts-are-not-aligned
#
# At each length that the source can have, its items fit those of the target (typing specification, Tuples, "Type
# Compatibility Rules").

def query(x: tuple[*tuple[int, ...], int, int]) -> tuple[int, *tuple[int, ...]]: return x

# The census finds it in:
# tuple: tuple[*tuple[A, ...], A, A] <: tuple[A, *tuple[A, ...]]
# tuple: tuple[A, A, *tuple[A, ...]] <: tuple[*tuple[A, ...], A]
