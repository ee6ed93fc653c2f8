# title: a property with a setter does not match a field
# kind: by design
# gives: reject
# witness: ty
# tracker: [its maintainer](https://github.com/microsoft/pyright/issues/930) describes it as a rule
#
# A variable of a protocol can be read and written (typing specification, Protocols, "Protocol members"), and this
# property allows both at the same type. pyright keeps properties and variables apart on purpose.

from typing import Protocol
class Sized(Protocol):
    size: int
class Box:
    @property
    def size(self) -> int: return 1
    @size.setter
    def size(self, new: int) -> None: ...
def query(x: Box) -> Sized: return x

# The census finds it in:
# member: class {property with a setter: A} <: protocol {field: A}
