# title: an alias that forwards to another in a recursion does not match it
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: inline-forwarding-aliases
#
# C[int] is D[int]. An alias is another name for its body, as the examples in the typing specification's chapter
# "Type aliases" show.

type C[T] = D[T]
type D[T] = T | list[C[int]]
def query(x: C[int]) -> D[int]: return x
