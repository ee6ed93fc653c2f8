# title: variance is not checked in a field
# kind: left open
# gives: accept
# tracker: [a like one](https://github.com/microsoft/pyright/issues/7907) of pyright
# symptom: lets an ill-formed table pass
# rewriting: hoist-misused-parameters-in-fields
#
# The typing specification asks for this check only of protocols, though a class is as unsound without it. The
# same tool does refuse a covariant parameter as a method's argument.

from typing import Generic, TypeVar
T_co = TypeVar("T_co", covariant=True)
class Box(Generic[T_co]):
    items: list[T_co]

# These lines pass too, and fail when they are run:
numbers = Box[int]()
numbers.items = []
def fill(box: Box[object]) -> None: box.items.append("one")
fill(numbers)
print(sum(numbers.items))

# The tool is right about this control:
# from typing import Generic, TypeVar
# T_co = TypeVar("T_co", covariant=True)
# class Box(Generic[T_co]):
#     def put(self, item: T_co) -> None: ...
