# title: a generic alias of a class hides a method from its variance
# kind: bug
# gives: accept
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/pull/9102) is fixed
# symptom: accept in inferred
# symptom: reject in inferred
# rewriting: inline-aliases-that-recur-through-a-class
#
# get returns a T and put takes one, so the typing specification (Generics, "Variance Inference") makes T
# invariant. With Cell[int] written out the error appears.

class Cell[T]:
    def get(self, other: "Same[int]") -> T: raise NotImplementedError
    def put(self, x: T) -> None: ...
type Same[T] = Cell[T]
def query(x: Cell[object]) -> Cell[int]: return x

# These lines pass too, and fail when they are run:
class Word(Cell[object]):
    def get(self, other: Cell[int]) -> object: return "one"
print(query(Word()).get(Cell()) + 1)
