# title: an unbounded tuple passes for a fixed one that ends in object
# kind: bug
# gives: accept
# witness: ty
# tracker: none found; [a like one](https://github.com/python/mypy/issues/19109) is closed
# symptom: accept
# rewriting: plain-types-where-an-unbounded-tuple-meets-a-fixed-one
#
# The source may have one item, or three (typing specification, Tuples, "Type Compatibility Rules").

def query(x: tuple[int, *tuple[int, ...]]) -> tuple[int, object]: return x

# These lines pass too, and fail when they are run:
first, second = query((1,))

# The census finds it in:
# tuple: tuple[*tuple[A, ...], A] <: tuple[object, A]
# tuple: tuple[A, *tuple[A, ...]] <: tuple[A, object]
