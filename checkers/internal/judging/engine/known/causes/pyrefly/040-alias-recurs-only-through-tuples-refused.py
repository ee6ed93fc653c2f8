# title: an alias that recurs only through tuples is refused
# kind: left open
# gives: refused
# witness: mypy
# tracker: none found
# symptom: says cyclic self-reference
# rewriting: classes-for-tuples
#
# No finite value has this type. The typing specification (Type aliases) does not say which cycles are errors.

type Stream = tuple[int, Stream]
