# title: an item is not compared with an unbounded part in its place
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: plain-types-where-unbounded-parts-are-not-aligned
#
# The first item of the source has two types, by its length, and only one of them fits (typing specification, Tuples,
# "Type Compatibility Rules").

def query(x: tuple[*tuple[int, ...], str, str]) -> tuple[int, object, *tuple[str, ...]]: return x

# These lines pass too, and fail when they are run:
print(query(("a", "b"))[0] + 1)

# The census finds it in:
# tuple: tuple[*tuple[A, ...], B] <: tuple[A, *tuple[B, ...]]
# tuple: tuple[A, *tuple[B, ...]] <: tuple[*tuple[A, ...], B]
# tuple: tuple[*tuple[A, ...], object] <: tuple[A, *tuple[object, ...]]
# tuple: tuple[A, *tuple[object, ...]] <: tuple[*tuple[A, ...], object]
# tuple: tuple[*tuple[B, ...], A] <: tuple[B, *tuple[A, ...]]
# tuple: tuple[B, *tuple[A, ...]] <: tuple[*tuple[B, ...], A]
# tuple: tuple[*tuple[object, ...], A] <: tuple[object, *tuple[A, ...]]
# tuple: tuple[object, *tuple[A, ...]] <: tuple[*tuple[object, ...], A]
# tuple: tuple[*tuple[A, ...], B, A] <: tuple[A, B, *tuple[A, ...]]
# tuple: tuple[A, B, *tuple[A, ...]] <: tuple[*tuple[A, ...], B, A]
# tuple: tuple[*tuple[A, ...], object, A] <: tuple[A, object, *tuple[A, ...]]
# tuple: tuple[A, object, *tuple[A, ...]] <: tuple[*tuple[A, ...], object, A]
