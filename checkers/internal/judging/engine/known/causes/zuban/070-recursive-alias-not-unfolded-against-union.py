# title: a recursive alias is not unfolded against a union
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: unfold-aliases-against-unions
#
# Both items are assignable to B. A union stands for the values of all its items (typing specification, Type
# system concepts, "Union types").

from typing import Callable
type B = int | Callable[[], B]
def query(x: B | int) -> B: return x
