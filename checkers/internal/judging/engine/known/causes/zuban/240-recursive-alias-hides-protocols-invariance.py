# title: a recursive alias hides a protocol's invariance
# kind: bug
# gives: refused
# witness: ty
# tracker: none found; [a like one](https://github.com/python/mypy/issues/3828) is open for mypy
# symptom: says used in protocol where
# rewriting: classes-for-recursive-aliases
#
# Loop has T as an Out, and again under an In, so both ways. zuban asks for a contravariant T, where by the
# typing specification (Protocols, "Generic protocols") the declared variance must be the inferred one.

from typing import Generic, Protocol, TypeAlias, TypeVar
T = TypeVar("T")
In = TypeVar("In", contravariant=True)
Out = TypeVar("Out", covariant=True)
class Step(Generic[In, Out]): ...
Loop: TypeAlias = "Step[Loop[T], T]"
class P(Protocol[T]):
    def run(self, x: Loop[T]) -> None: ...
