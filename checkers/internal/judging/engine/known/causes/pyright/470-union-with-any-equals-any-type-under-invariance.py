# title: a union with Any equals any type under invariance
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
#
# Whatever stands for Any, the union still holds None, so it is never int (typing specification, Type system concepts,
# "The assignable-to (or consistent subtyping) relation").

from typing import Any
def query(x: list[int]) -> list[None | Any]: return x

# These lines pass too, and fail when they are run:
numbers: list[int] = []
query(numbers).append(None)
print(sum(numbers))

# The census finds it in:
# union: list[A] <: list[None | Any]
# union: list[A] <: list[object | Any]
# union: list[A] <: list[Any | bool]
# union: list[A] <: list[Any | Literal[True]]
# union: list[A] <: list[Any | Literal[False]]
# union: list[A] <: list[Any | Color]
# union: list[A] <: list[Any | Literal[Color.RED]]
# union: list[A] <: list[Any | Literal[Color.GREEN]]
# union: list[B] <: list[A | Any]
# union: list[None] <: list[A | Any]
# union: list[bool] <: list[A | Any]
# union: list[Literal[True]] <: list[A | Any]
# union: list[Literal[False]] <: list[A | Any]
# union: list[Color] <: list[A | Any]
# union: list[Literal[Color.RED]] <: list[A | Any]
# union: list[Literal[Color.GREEN]] <: list[A | Any]
