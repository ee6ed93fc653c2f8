# title: a setter is compared though the protocol has none
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
#
# A property without a setter asks only that the member can be read (typing specification, Protocols, "Protocol
# members"), so the type that the setter takes does not matter.

from typing import Protocol
class Sized(Protocol):
    @property
    def size(self) -> object: ...
class Box:
    @property
    def size(self) -> int: return 1
    @size.setter
    def size(self, new: int) -> None: ...
def query(x: Box) -> Sized: return x

# The census finds it in:
# member: class {property with a setter: A} <: protocol {property: object}
# member: class {property with a setter: B} <: protocol {property: A}
