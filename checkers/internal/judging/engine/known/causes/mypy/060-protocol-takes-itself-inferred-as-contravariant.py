# title: a protocol that takes itself is inferred as contravariant
# kind: bug
# gives: accept
# witness: pyrefly
# tracker: none found
# symptom: accept in inferred
# rewriting: if-variance-is-circular
# respell: declared
#
# The put of a P[object] would have to take a P[int] for a P[object], and that one's put takes no object. By the
# typing specification (Protocols, "Assignability relationships with other types") the members must match,
# whatever variance is inferred.

from typing import Protocol
class P[T](Protocol):
    def put(self, other: "P[T]", item: T) -> None: ...
def query(x: P[object]) -> P[int]: return x

# These lines pass too, and fail when they are run:
class Passer:
    def put(self, other: P[object], item: object) -> None: other.put(self, "one")
class Adder:
    def put(self, other: P[int], item: int) -> None: print(item + 1)
query(Passer()).put(Adder(), 1)
