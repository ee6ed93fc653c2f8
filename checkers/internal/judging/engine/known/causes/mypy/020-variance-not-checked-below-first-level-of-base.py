# title: variance is not checked below the first level of a base
# kind: bug
# gives: accept
# witness: zuban
# tracker: in the conformance results; [a like one](https://github.com/python/mypy/issues/17909) for methods
# symptom: lets an ill-formed table pass
# rewriting: hoist-misused-parameters-in-bases
#
# A contravariant parameter stands at a covariant position, so a Bad[object] passes for a Bad[int], and so for a
# box of boxes of int. The typing specification's "Variance" says nothing of bases. The rule is in its
# conformance test generics_variance.py, whose published results list this failure. mypy reports it directly
# under the base.

from typing import Generic, TypeVar
T_co = TypeVar("T_co", covariant=True)
T_contra = TypeVar("T_contra", contravariant=True)
class Box(Generic[T_co]):
    def __init__(self, item: T_co) -> None: self._item = item
    def get(self) -> T_co: return self._item
class Bad(Box[Box[T_contra]]): ...

# These lines pass too, and fail when they are run:
words: Bad[object] = Bad(Box("one"))
numbers: Bad[int] = words
print(numbers.get().get() + 1)
