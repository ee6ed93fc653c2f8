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
