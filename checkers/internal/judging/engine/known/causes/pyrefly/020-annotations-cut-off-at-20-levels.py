# title: annotations are cut off at 20 levels
# kind: documented limit
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept in declared, inferred, builtin
# rewriting: shorten-types-of-over-20-levels
#
# pyrefly puts Unknown in place of whatever an annotation nests deeper than its TYPE_LIMIT. It does not say so,
# and that is far within its limit on subtyping. Written out without aliases, an annotation also doubles its
# time with every level or two.

Ints = list[list[list[list[list[list[list[list[list[list[list[int]]]]]]]]]]]
Strs = list[list[list[list[list[list[list[list[list[list[list[str]]]]]]]]]]]
DeepInts = list[list[list[list[list[list[list[list[list[list[Ints]]]]]]]]]]
DeepStrs = list[list[list[list[list[list[list[list[list[list[Strs]]]]]]]]]]
def query(x: DeepInts) -> DeepStrs: return x

# These lines pass too, and fail when they are run:
numbers: DeepInts = [[[[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]]]]
print(query(numbers)[0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0][0] + "one")
