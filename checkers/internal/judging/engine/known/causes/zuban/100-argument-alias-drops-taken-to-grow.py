# title: an argument that an alias drops is taken to grow
# kind: bug
# gives: refused
# witness: ty
# tracker: none found
# symptom: says type variable nesting
# rewriting: drop-unused-alias-arguments
#
# D is Own, whatever its argument. An alias is another name for its body, as the examples in the typing
# specification's chapter "Type aliases" show.

type Const[T] = Own
type Own = list[Own]
type D[T] = Const[D[T]]
