# title: a field that is a function makes its protocol invariant
# kind: by design
# gives: refused
# witness: mypy
# tracker: [its maintainer](https://github.com/zubanls/zuban/issues/474) finds the specification unclear here
# symptom: says used in protocol where
# rewriting: box-function-fields-of-protocols
#
# zuban asks for an invariant parameter, though stop does not have it. zuban binds such a field like a method,
# on purpose, since a function that is assigned in the class would be bound.

from typing import Callable, Never, Protocol, TypeVar
T_co = TypeVar("T_co", covariant=True)
class P(Protocol[T_co]):
    stop: Callable[[], Never]
    def get(self) -> T_co: ...
