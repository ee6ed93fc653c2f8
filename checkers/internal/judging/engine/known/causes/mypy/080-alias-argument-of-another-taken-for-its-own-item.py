# title: an alias that is the argument of another is taken for its own item
# kind: bug
# gives: refused
# witness: ty
# tracker: none found
# symptom: says a union item of itself
# rewriting: inline-aliases
#
# Tree recurs only under list, and Either not at all. mypy takes the type if Either is written out. An alias is
# another name for its body, as the examples in the typing specification's chapter "Type aliases" show.

type Either[A, B] = A | B
type Tree[T] = Either[Either[T, int], list[Tree[T]]]
