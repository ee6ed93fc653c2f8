# title: a required key does not fit read-only extra items
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: plain-types-where-a-key-meets-read-only-extra-items
#
# An item that the target does not name need only have a type below that of its read-only extra items (typing
# specification, Typed dictionaries, "Subtyping between TypedDict types").

from typing_extensions import ReadOnly, TypedDict
class Film(TypedDict, closed=True):
    year: int
class Numbers(TypedDict, extra_items=ReadOnly[int]): ...
def query(x: Film) -> Numbers: return x

# The census finds it in:
# record: TypedDict({key: A}, closed=True) <: TypedDict({}, extra_items=ReadOnly[A])
# record: TypedDict({key: A}, extra_items=A) <: TypedDict({}, extra_items=ReadOnly[A])
