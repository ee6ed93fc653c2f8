# title: a field of type Never does not match itself
# kind: bug
# gives: reject
# witness: pyrefly
# tracker: none found
# symptom: reject
# rewriting: box-compared-fields-of-type-bottom
#
# C has the one member of P, at the very same type. By the typing specification (Protocols, "Assignability
# relationships with other types") that is all it takes.

from typing import Never, Protocol
class P(Protocol):
    a: Never
class C:
    a: Never
def query(x: C) -> P: return x
