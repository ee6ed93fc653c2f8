# title: an alias that drops its argument cannot be given one in a union
# kind: bug
# gives: refused
# witness: mypy
# tracker: none found; [a like one](https://github.com/microsoft/pyright/pull/9274) is fixed
# symptom: says is already specialized
# symptom: says Could not specialize
# rewriting: drop-unused-alias-arguments
#
# B declares a parameter, and the typing specification (Type aliases) does not ask that its body use it.

from typing import TypeAlias, TypeAliasType, TypeVar
T = TypeVar("T")
B = TypeAliasType("B", "list[int] | str", type_params=(T,))
C: TypeAlias = "int | B[T]"
def query(x: C[int]) -> object: return x
