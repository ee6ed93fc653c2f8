# title: variance is not checked below the first level of a member
# kind: left open
# gives: accept
# witness: ty
# tracker: [reported](https://github.com/python/mypy/issues/17909) of mypy
# symptom: lets an ill-formed table pass
# rewriting: hoist-nested-misused-parameters
#
# The typing specification asks for this check only of protocols, though a class is as unsound without it. ty
# makes it at any depth.

from typing import Generic, TypeVar
T_co = TypeVar("T_co", covariant=True)
class Box(Generic[T_co]):
    def items(self) -> list[T_co]: return []

# These lines pass too, and fail when they are run:
numbers: list[int] = []
class Numbers(Box[int]):
    def items(self) -> list[int]: return numbers
def fill(box: Box[object]) -> None: box.items().append("one")
fill(Numbers())
print(sum(numbers))
