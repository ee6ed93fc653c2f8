# title: a union with a redundant item differs from its equal under invariance
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: drop-redundant-union-items
# rewriting: unify-equivalent-recursive-aliases
#
# list[Nest] is an item of Nest, so the two arguments are one type. Two types are equivalent if each is a
# subtype of the other (typing specification, Type system concepts, "Subtype, supertype, and type equivalence").

type Nest = int | list[Nest]
def query(x: list[Nest | list[Nest]]) -> list[Nest]: return x
