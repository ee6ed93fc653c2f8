# title: a field is not compared with the setter of a protocol's property
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
#
# The protocol lets any object be written to the member, and the field holds only an int. A writable member is invariant
# (typing specification, Protocols, "Protocol members").

from typing import Protocol
class Holder(Protocol):
    @property
    def item(self) -> object: ...
    @item.setter
    def item(self, new: object) -> None: ...
class Counter:
    item: int = 0
def query(x: Counter) -> Holder: return x

# These lines pass too, and fail when they are run:
counter = Counter()
query(counter).item = "one"
print(counter.item + 1)

# The census finds it in:
# member: class {field: A} <: protocol {property with a setter: object}
# member: class {field: B} <: protocol {property with a setter: A}
