# title: tuples with an item after their unbounded part do not match
# kind: bug
# gives: reject
# witness: pyrefly
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-an-item-follows-an-unbounded-part
#
# At each length that the source can have, its items fit those of the target (typing specification, Tuples, "Type
# Compatibility Rules").

def query(x: tuple[*tuple[int, ...], int]) -> tuple[*tuple[object, ...], int]: return x

# The census finds it in:
# tuple: tuple[*tuple[A, ...], A] <: tuple[*tuple[A, ...], object]
# tuple: tuple[*tuple[A, ...], A] <: tuple[*tuple[object, ...], A]
# tuple: tuple[A, *tuple[A, ...]] <: tuple[*tuple[A, ...], object]
# tuple: tuple[A, *tuple[A, ...]] <: tuple[*tuple[object, ...], A]
# tuple: tuple[*tuple[A, ...], B] <: tuple[*tuple[A, ...], A]
# tuple: tuple[*tuple[A, ...], B] <: tuple[A, *tuple[A, ...]]
# tuple: tuple[*tuple[A, ...], object] <: tuple[object, *tuple[object, ...]]
# tuple: tuple[*tuple[B, ...], A] <: tuple[*tuple[A, ...], A]
# tuple: tuple[*tuple[B, ...], A] <: tuple[A, *tuple[A, ...]]
# tuple: tuple[B, *tuple[B, ...]] <: tuple[*tuple[A, ...], B]
# tuple: tuple[B, *tuple[B, ...]] <: tuple[*tuple[B, ...], A]
# tuple: tuple[*tuple[object, ...], A] <: tuple[object, *tuple[object, ...]]
