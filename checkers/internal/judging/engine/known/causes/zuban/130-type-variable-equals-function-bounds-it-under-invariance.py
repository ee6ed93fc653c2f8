# title: a type variable equals a function that bounds it under invariance
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: start-below-equated-variable
#
# U may be narrower than its bound. An invariant parameter admits neither a narrower nor a wider argument
# (typing specification, Generics, "Variance").

from typing import Callable
def query[U: Callable[[], object]](x: list[U]) -> list[Callable[[], object]]: return x

# These lines pass too, and fail when they are run:
counters: list[Callable[[], int]] = []
query(counters).append(lambda: "one")
print(counters[0]() + 1)
