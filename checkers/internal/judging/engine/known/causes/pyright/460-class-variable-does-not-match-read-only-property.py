# title: a class variable does not match a read-only property
# kind: bug
# gives: reject
# witness: ty
# tracker: [a report](https://github.com/microsoft/pyright/issues/8744) with a Final is closed as fixed
#
# A property without a setter asks only that the member can be read (typing specification, Protocols, "Protocol
# members"), and a class variable can be read through an instance. pyright rejects a Final in the body of the class for
# the same reason.

from typing import ClassVar, Protocol
class Sized(Protocol):
    @property
    def size(self) -> int: ...
class Box:
    size: ClassVar[int] = 1
def query(x: Box) -> Sized: return x

# The census finds it in:
# member: class {ClassVar: A} <: protocol {property: A}
# member: class {Final: A} <: protocol {property: A}
