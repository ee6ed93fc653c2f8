# title: a named tuple's field of a function type does not match a property
# kind: bug
# gives: reject
# witness: ty
# symptom: reject
# rewriting: plain-types-where-a-named-tuple-holds-a-function
#
# The field can be read, and every value is an object (typing specification, Protocols, "Protocol members").

from typing import Callable, NamedTuple, Protocol
class Job(NamedTuple):
    run: Callable[[], int]
    tries: int
class Runs(Protocol):
    @property
    def run(self) -> object: ...
def query(x: Job) -> Runs: return x
