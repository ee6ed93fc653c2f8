# title: a fixed tuple equals an unbounded one under invariance
# kind: bug
# gives: accept
# witness: ty
# symptom: accept
# rewriting: plain-types-where-tuples-differ-under-invariance
#
# The target lets one append a tuple of any length, and the source holds only one length (typing specification,
# Generics, "Variance").

def query(x: list[tuple[()]]) -> list[tuple[int, ...]]: return x

# These lines pass too, and fail when they are run:
rows: list[tuple[()]] = []
query(rows).append((1,))
() = rows[0]
