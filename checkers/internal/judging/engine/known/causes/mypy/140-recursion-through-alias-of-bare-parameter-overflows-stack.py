# title: a recursion through an alias of a bare parameter overflows the stack
# kind: bug
# gives: overflow
# witness: ty
# tracker: none found; [a like one](https://github.com/python/mypy/issues/15351) is open
# symptom: overflow
# rewriting: inline-aliases-of-a-parameter
#
# mypy dies of a segmentation fault, though Same[Nest] is only Nest.

from typing import Sequence
type Same[T] = T
type Nest = Sequence[Same[Nest]]
def query(x: Nest) -> object: return x
