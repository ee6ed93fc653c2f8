# title: a protocol's class variable is taken to be read-only
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
#
# A class variable can be written through the class, so its type must be the same on both sides (typing specification,
# Protocols, "Protocol members").

from typing import ClassVar, Protocol
class Limited(Protocol):
    limit: ClassVar[object]
class Counter:
    limit: ClassVar[int] = 0
def query(x: Counter) -> Limited: return x

# These lines pass too, and fail when they are run:
type(query(Counter())).limit = "one"
print(Counter.limit + 1)

# The census finds it in:
# member: class {ClassVar: A} <: protocol {ClassVar: object}
# member: class {ClassVar: B} <: protocol {ClassVar: A}
