# title: a string literal equals LiteralString under invariance
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-literalstring-is-compared
#
# Mapping is invariant in its keys, and not every LiteralString is "a" (typing specification, Generics, "Variance").

from typing import Literal, LiteralString, Mapping
def query(x: Mapping[Literal["a"], int]) -> Mapping[LiteralString, int]: return x

# These lines pass too, and fail when they are run:
class Only(dict[Literal["a"], int]):
    def __missing__(self, key: Literal["a"]) -> int: return {"a": 1}[key]
print(query(Only())["b"])
