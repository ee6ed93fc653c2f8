# title: a class variable passes for a property with a setter
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
#
# The protocol lets the member be written through an instance, and a class variable does not (typing specification,
# Class type assignability, "ClassVar").

from typing import ClassVar, Protocol
class Sized(Protocol):
    @property
    def size(self) -> int: ...
    @size.setter
    def size(self, new: int) -> None: ...
class Fixed:
    __slots__ = ()
    size: ClassVar[int] = 1
def query(x: Fixed) -> Sized: return x

# These lines pass too, and fail when they are run:
query(Fixed()).size = 2

# The census finds it in:
# member: class {ClassVar: A} <: protocol {property with a setter: A}
