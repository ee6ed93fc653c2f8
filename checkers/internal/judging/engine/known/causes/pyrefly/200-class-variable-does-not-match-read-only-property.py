# title: a class variable does not match a read-only property
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
#
# A property without a setter asks only that the member can be read (typing specification, Protocols, "Protocol
# members"), and a class variable can be read through an instance.

from typing import ClassVar, Protocol
class Sized(Protocol):
    @property
    def size(self) -> int: ...
class Box:
    size: ClassVar[int] = 1
def query(x: Box) -> Sized: return x

# The census finds it in:
# member: class {ClassVar: A} <: protocol {property: A}
