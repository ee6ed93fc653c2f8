# title: equivalent protocols differ under invariance
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: unify-equivalent-protocols
#
# P and Q have the same members, so the two lists have one type. The same goes for the type of a writable field.
# Two types are equivalent if each is a subtype of the other (typing specification, Type system concepts,
# "Subtype, supertype, and type equivalence").

from typing import Protocol
class P(Protocol):
    def get(self) -> int: ...
class Q(Protocol):
    def get(self) -> int: ...
def query(x: list[P]) -> list[Q]: return x
