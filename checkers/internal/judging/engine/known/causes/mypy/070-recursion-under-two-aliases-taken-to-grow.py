# title: a recursion under two aliases is taken to grow
# kind: bug
# gives: refused
# witness: ty
# tracker: none found
# symptom: says type variable nesting
# rewriting: inline-aliases
#
# Tree hands its parameter on unchanged, and mypy takes list[list[Tree[T]]]. An alias is another name for its
# body, as the examples in the typing specification's chapter "Type aliases" show.

type Many[T] = list[T]
type Tree[T] = Many[Many[Tree[T]]]
