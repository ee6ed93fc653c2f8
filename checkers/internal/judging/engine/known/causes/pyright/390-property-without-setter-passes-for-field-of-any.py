# title: a property without a setter passes for a field of Any
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-a-member-cannot-be-written
#
# A protocol's variable can be written, whatever its type (typing specification, Protocols, "Protocol members").

from typing import Any, Protocol
class Fixed:
    @property
    def size(self) -> int: return 1
class Sized(Protocol):
    size: Any
def query(x: Fixed) -> Sized: return x

# These lines pass too, and fail when they are run:
query(Fixed()).size = 2
