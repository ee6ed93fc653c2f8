# title: a union with a redundant item equals a wider one under invariance
# kind: bug
# gives: accept
# witness: ty
# tracker: none found; [a like one](https://github.com/microsoft/pyright/issues/5534) is fixed
# symptom: accept
# rewriting: start-below-equated-redundant-union
#
# int | bool is int, which is narrower than str | int. An invariant parameter admits neither a narrower nor a
# wider argument (typing specification, Generics, "Variance").

def query(x: list[int | bool]) -> list[str | int]: return x

# These lines pass too, and fail when they are run:
numbers: list[int | bool] = []
query(numbers).append("one")
print(sum(numbers))

# The census finds it in:
# union: list[A | B] <: list[A | None]
# union: list[A | B] <: list[A | object]
# union: list[A | B] <: list[A | bool]
# union: list[A | B] <: list[A | Literal[True]]
# union: list[A | B] <: list[A | Literal[False]]
# union: list[A | B] <: list[A | Color]
# union: list[A | B] <: list[A | Literal[Color.RED]]
# union: list[A | B] <: list[A | Literal[Color.GREEN]]
# union: list[bool | Literal[True]] <: list[A | bool]
# union: list[bool | Literal[False]] <: list[A | bool]
