# title: what was assumed of a recursive alias is kept
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: copy-recursive-aliases-for-earlier-queries
# rewriting: start-below-recursive-union
# rewriting: start-below-equated-recursive-alias
#
# Both returns are wrong: an X may be an int, and the second needs X to be a Y. While the first was being
# checked, the second held on the assumption that the first does, and that result is kept. Without the first
# function the error appears. A union stands for the values of all its items (typing specification, Type system
# concepts, "Union types").

from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Generic[T]):
    def put(self, x: T) -> None: ...
X = Sink["Y"] | int
Y = Sink["X"] | str
def first(x: X) -> Y: return x  # type: ignore
def query(x: Sink[Y]) -> Y: return x

# These lines pass too, and fail when they are run:
class Printer(Sink[Y]):
    def put(self, x: Y) -> None: print(x if isinstance(x, str) else x.put)
taker = query(Printer())
if not isinstance(taker, str): taker.put(1)
