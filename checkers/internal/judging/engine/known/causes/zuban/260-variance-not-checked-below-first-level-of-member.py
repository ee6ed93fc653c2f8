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
