# title: a base class that names a subclass spoils the method order
# kind: bug
# gives: refused
# witness: mypy
# tracker: none found
# symptom: says consistent method ordering
# rewriting: layer-the-bases
#
# pyright cannot create a consistent method ordering. CPython, whose C3 order is the language's rule, finds one.

from typing import Generic, TypeVar
T = TypeVar("T")
class C(Generic[T]): ...
class E(Generic[T]): ...
class D(C["B"], Generic[T]): ...
class B(E["A"], D["A"]): ...
class A(B, E["A"], D["A"], C["B"]): ...
