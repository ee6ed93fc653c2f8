# title: a recursive alias hides a protocol's invariance
# kind: bug
# gives: refused
# witness: ty
# tracker: none found; [a like one](https://github.com/python/mypy/issues/3828) is open
# symptom: says used in protocol where
# rewriting: classes-for-recursive-aliases
#
# mypy asks for a contravariant T, though it rejects a list[Nest[bool]] as a list[Nest[int]]. By the typing
# specification (Protocols, "Generic protocols") the declared variance must be the inferred one, and that is
# invariant.

from typing import Protocol, TypeAlias, TypeVar
T = TypeVar("T")
Nest: TypeAlias = "list[Nest[T]] | T"
class P(Protocol[T]):
    def get(self) -> list[Nest[T]]: ...
