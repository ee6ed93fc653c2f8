# title: a recursive alias with a protocol as an item does not match its body
# kind: bug
# gives: reject
# witness: ty
# tracker: none found
# symptom: reject
# rewriting: classes-for-protocols-in-recursive-unions
#
# The two aliases have one body. With a class for P the return is accepted. An alias is another name for its
# body, as the examples in the typing specification's chapter "Type aliases" show.

from typing import Protocol
class P(Protocol):
    def get(self) -> object: ...
type Nest = list[Nest] | P
type Same = list[Nest] | P
def query(x: Same) -> Nest: return x
