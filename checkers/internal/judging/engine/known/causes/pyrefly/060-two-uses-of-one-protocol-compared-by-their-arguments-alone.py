# title: two uses of one protocol are compared by their arguments alone
# kind: left open
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: specialise-protocols-that-absorb-an-argument
#
# The members fit, and the arguments do not. The typing specification (Protocols, "Generic protocols") gives a
# protocol both a structure and a variance, and does not say which decides.

from typing import Protocol
class OrInt[T](Protocol):
    def get(self) -> T | int: ...
def query(x: OrInt[int]) -> OrInt[str]: return x
