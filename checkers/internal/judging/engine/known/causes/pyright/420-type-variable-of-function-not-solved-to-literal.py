# title: a type variable of a function is not solved to a literal
# kind: left open
# gives: reject
# witness: ty
# symptom: reject
# rewriting: plain-types-where-a-generic-function-meets-a-literal
#
# The function fits if T is the literal type, and pyright widens that to int. The specification does not say how a
# type variable is solved.

from typing import Callable, Literal
def source[T](x: T) -> T: return x
def query() -> Callable[[Literal[1]], Literal[1]]: return source
