# title: a class of tuples that recurs through a protocol panics
# kind: bug
# gives: crash
# witness: ty
# symptom: says type_computation/class.rs
#
# The class names a protocol, whose member names the class again.

from typing import Protocol
class Pair(tuple["Plain", "Holder"]): ...
class Plain: ...
class Holder(Protocol):
    pair: Pair
def query(x: Plain) -> Holder: return x
