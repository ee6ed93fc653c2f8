# title: extra items are not supported
# kind: documented limit
# gives: refused
# witness: ty
# tracker: [open](https://github.com/python/mypy/issues/18176)
# symptom: says keyword argument "extra_items"
# symptom: says is a type variable and only valid in type context
#
# A TypedDict may give a type to the keys that it does not name (typing specification, Typed dictionaries,
# "Openness"). mypy does not know the argument.

from typing_extensions import TypedDict
class Counts(TypedDict, extra_items=int): ...
def query(x: Counts) -> object: return x
