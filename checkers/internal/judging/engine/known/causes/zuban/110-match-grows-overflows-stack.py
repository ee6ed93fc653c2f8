# title: a match that grows overflows the stack
# kind: bug
# gives: overflow
# witness: mypy
# tracker: none found
# symptom: no end on a query that grows
#
# The question grows for ever, so any answer will do, and the other Python checkers give one. zuban aborts.

from typing import Protocol
class Chain(Protocol):
    def more(self) -> "Chain": ...
class Link[T]:
    def more(self) -> "Link[Link[T]]": raise NotImplementedError
def query(x: Link[int]) -> Chain: return x
