# title: an alias that recurs in several places hangs
# kind: bug
# gives: timeout
# witness: mypy
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/11316) is open
#
# Both sides unfold to the same endless Pair, and only a few distinct questions come up.

class Pair[T, S]:
    def put(self, x: T) -> S: raise NotImplementedError
type Twice[T, S, R] = Pair[T, T]
type Tree[T] = Twice[Twice[Tree[T], int, int], int, int]
def query(x: Twice[Tree[int], int, int]) -> Tree[int]: return x
