# title: LiteralString is the same as str
# kind: documented limit
# gives: accept
# witness: ty
# tracker: [open](https://github.com/python/mypy/issues/12554)
# symptom: accept
# rewriting: plain-types-where-literalstring-is-compared
#
# Not every str is a LiteralString (typing specification, Literals, "Inferring LiteralString"). mypy reads the one as
# another name for the other.

from typing import LiteralString
def query(x: str) -> LiteralString: return x
