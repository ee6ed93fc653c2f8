# title: two uses of a recursive alias are compared by their arguments
# kind: bug
# gives: reject
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/pull/9103) is fixed
# symptom: reject
# symptom: accept in inferred
# symptom: reject in inferred
# rewriting: drop-unused-alias-parameters
# rewriting: copy-recursive-aliases-for-each-side
#
# Both sides unfold to the same endless Sequence. pyright also takes for invariant an argument that the alias
# does use. An alias is another name for its body, as the examples in the typing specification's chapter "Type
# aliases" show.

from typing import Sequence, TypeAlias, TypeVar
T = TypeVar("T")
Nest: TypeAlias = "Sequence[Nest[T]]"
Own: TypeAlias = "Nest[Own]"
def query(x: Nest[object]) -> Own: return x
