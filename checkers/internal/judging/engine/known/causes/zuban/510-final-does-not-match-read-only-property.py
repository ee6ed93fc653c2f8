# title: a Final does not match a read-only property
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
#
# A property without a setter asks only that the member can be read (typing specification, Protocols, "Protocol
# members"), which a Final allows.

from typing import Final, Protocol
class Sized(Protocol):
    @property
    def size(self) -> int: ...
class Box:
    size: Final[int] = 1
def query(x: Box) -> Sized: return x

# The census finds it in:
# member: class {Final: A} <: protocol {property: A}
