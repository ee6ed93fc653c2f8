# title: a union with Any does not equal a wider type under invariance
# kind: bug
# gives: reject
# witness: ty
# tracker: none found; [a report on ty](https://github.com/astral-sh/ty/issues/424) mentions it
#
# With int for Any, the union is int (typing specification, Type system concepts, "The assignable-to (or consistent
# subtyping) relation").

from typing import Any
def query(x: list[bool | Any]) -> list[int]: return x

# The census finds it in:
# union: list[A | Any] <: list[object]
# union: list[B | Any] <: list[A]
# union: list[Any | Literal[True]] <: list[bool]
# union: list[Any | Literal[True]] <: list[Literal[True] | Literal[False]]
# union: list[Any | Literal[False]] <: list[bool]
# union: list[Any | Literal[False]] <: list[Literal[True] | Literal[False]]
