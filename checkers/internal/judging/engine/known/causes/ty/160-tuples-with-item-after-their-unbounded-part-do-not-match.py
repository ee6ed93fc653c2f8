# title: tuples with an item after their unbounded part do not match
# kind: bug
# gives: reject
# witness: mypy
# symptom: reject
# rewriting: plain-types-where-an-item-follows-an-unbounded-part
#
# At each length that the source can have, its items fit those of the target (typing specification, Tuples, "Type
# Compatibility Rules").

def query(x: tuple[*tuple[int, ...], int]) -> tuple[*tuple[object, ...], int]: return x
