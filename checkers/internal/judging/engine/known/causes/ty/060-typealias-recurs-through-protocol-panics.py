# title: a TypeAlias that recurs through a protocol panics
# kind: bug
# gives: crash
# witness: mypy
# since: 0.0.92
# tracker: none found; [a like one](https://github.com/astral-sh/ty/issues/3080) is open
# symptom: crash in declared
# rewriting: if-alias-recurs-with-a-protocol
# respell: inferred
#
# ty panics with too many iterations of a cycle. With a type statement it accepts the program.

from typing import Protocol, TypeAlias
class Node(Protocol):
    def child(self) -> "Tree": ...
Tree: TypeAlias = "Node | int | list[Tree]"
def query(x: int) -> Tree: return x
