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

def query(x: tuple[*tuple[int, ...], bool]) -> tuple[bool, *tuple[int, ...]]: return x

# These lines pass too, and fail when they are run:
print({True: "yes", False: "no"}[query((2, True))[0]])

# The census finds it in:
# tuple: tuple[*tuple[A, ...], B] <: tuple[B, *tuple[A, ...]]
# tuple: tuple[A, *tuple[object, ...]] <: tuple[*tuple[object, ...], A]
# tuple: tuple[B, *tuple[A, ...]] <: tuple[*tuple[A, ...], B]
# tuple: tuple[*tuple[object, ...], A] <: tuple[A, *tuple[object, ...]]
# tuple: tuple[*tuple[A, ...], object, A] <: tuple[A, *tuple[object, ...], A]
