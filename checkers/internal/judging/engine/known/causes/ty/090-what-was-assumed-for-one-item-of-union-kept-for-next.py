# title: what was assumed for one item of a union is kept for the next
# kind: bug
# gives: accept
# witness: pyrefly
# tracker: none found
# symptom: accept
# rewriting: start-below-recursive-union
#
# Either item needs C to be a B, and an int is none. ty rejects the return against each item alone. A union
# stands for the values of all its items (typing specification, Type system concepts, "Union types").

from typing import Callable
type B = Callable[[B], int]
type C = Callable[[C], int] | int
def query(x: B) -> C | Callable[[Callable[[C], int]], int]: return x

# These lines pass too, and fail when they are run:
def apply(other: B) -> int: return other(apply)
def give_one(other: C) -> int: return other if isinstance(other, int) else other(1)
result = query(apply)
if not isinstance(result, int): result(give_one)
