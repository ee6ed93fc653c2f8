# title: the annotation of self is not checked when a protocol is matched
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-self-does-not-fit
#
# Only a Bag[int] has the method total, so a Bag[str] is no Sums. A member must have a type that fits (typing
# specification, Protocols, "Assignability relationships with other types").

from typing import Protocol
class Bag[T]:
    item: T
    def total(self: "Bag[int]") -> int: return self.item + 1
class Sums(Protocol):
    def total(self) -> int: ...
def query(x: Bag[str]) -> Sums: return x

# These lines pass too, and fail when they are run:
words: Bag[str] = Bag()
words.item = "text"
query(words).total()
