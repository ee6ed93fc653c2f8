# title: LiteralString is the same as str
# kind: documented limit
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-str-meets-literalstring
#
# Not every str is a LiteralString (typing specification, Literals, "Inferring LiteralString"). mypy reads the one as
# another name for the other.

from typing import LiteralString
def query(x: str) -> LiteralString: return x
