# title: what was assumed of a recursive alias is kept
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: copy-recursive-aliases-for-earlier-queries
#
# Both returns are wrong: a C may be an int, and the second needs the first. Without the first function the
# error appears. A union stands for the values of all its items (typing specification, Type system concepts,
# "Union types").

from typing import Sequence
type C = Sequence[Sequence[C]] | int
def first(x: C) -> Sequence[C]: return x  # type: ignore
def query(x: Sequence[C]) -> C: return x

# These lines pass too, and fail when they are run:
rows = query([1])
if not isinstance(rows, int): print(len(rows[0]))
