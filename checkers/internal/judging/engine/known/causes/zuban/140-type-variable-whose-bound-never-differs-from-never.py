# title: a type variable whose bound is Never differs from Never
# kind: left open
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: bottom-for-empty-variables
#
# U can only be Never. The typing specification does not say whether a checker must see that.

from typing import Never
def query[U: Never](x: list[Never], u: U) -> list[U]: return x
