# title: a recursion under a contravariant class lets a wrong item pass
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: start-at-repeated-recursion
#
# An int is a D[D[int]] and no D[E]. With Sequence in the place of Sink the error appears. A union stands for
# the values of all its items (typing specification, Type system concepts, "Union types").

class Sink[T]:
    def put(self, x: T) -> None: ...
type D[T] = Sink[D[T]] | T
type E = Sink[E] | bool
def query(x: D[D[int]]) -> D[E]: return x

# These lines pass too, and fail when they are run:
value = query(2)
if not isinstance(value, bool): print(value.put)
