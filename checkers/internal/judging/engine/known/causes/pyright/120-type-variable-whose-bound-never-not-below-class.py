# title: a type variable whose bound is Never is not below a class
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: bottom-for-empty-variables
#
# U stands for a subtype of its bound (typing specification, Generics, "Type variables with an upper bound"),
# and Never is a subtype of every type.

from typing import Never
def query[U: Never](x: U) -> int: return x
