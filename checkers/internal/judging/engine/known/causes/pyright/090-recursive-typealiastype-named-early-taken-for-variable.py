# title: a recursive TypeAliasType that is named early is taken for a variable
# kind: bug
# gives: refused
# witness: mypy
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/4224) is fixed
# symptom: says Variable not allowed in type expression
# rewriting: if-alias-names-a-recursive-alias
# respell: inferred
#
# The typing specification (Type aliases) allows in an alias whatever an annotation may hold, and a forward
# reference is that.

from typing import TypeAlias, TypeAliasType, TypeVar
T = TypeVar("T")
A: TypeAlias = "B[int]"
B = TypeAliasType("B", "list[B[int]]", type_params=(T,))
