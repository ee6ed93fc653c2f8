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

def query(x: tuple[*tuple[bool, ...], bool, str]) -> tuple[int, *tuple[int, ...], str]: return x

# The census finds it in:
# tuple: tuple[*tuple[A, ...], A, object] <: tuple[A, *tuple[object, ...]]
# tuple: tuple[*tuple[A, ...], A, object] <: tuple[A, *tuple[A, ...], object]
# tuple: tuple[A, B, *tuple[B, ...]] <: tuple[*tuple[A, ...], B]
# tuple: tuple[*tuple[B, ...], B, A] <: tuple[B, *tuple[A, ...]]
# tuple: tuple[object, A, *tuple[A, ...]] <: tuple[*tuple[object, ...], A]
