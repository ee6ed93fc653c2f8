# title: a base class that names a subclass is taken for a cycle
# kind: bug
# gives: refused
# witness: mypy
# tracker: none found
# symptom: says possible cyclic definition
# rewriting: layer-the-bases
#
# zuban cannot resolve B, a "possible cyclic definition". The typing specification (Type annotations, "String
# annotations") allows a forward reference in a string. It makes zuban refuse Grigore's encoding and a third of
# the fuzz cases, which subc fuzz then puts to it again, layered as for C#.

from typing import Generic, TypeVar
T = TypeVar("T")
class C(Generic[T]): ...
class B(C["A"]): ...
class A(B): ...
