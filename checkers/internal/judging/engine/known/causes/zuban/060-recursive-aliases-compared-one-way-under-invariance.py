# title: recursive aliases are compared one way under invariance
# kind: bug
# gives: accept
# witness: ty
# tracker: none found
# symptom: accept
# rewriting: start-below-equated-recursive-alias
#
# An int is a D but no C, so D is the wider. An invariant parameter admits neither a narrower nor a wider
# argument (typing specification, Generics, "Variance").

type C = list[C]
type D = list[D] | int
def query(x: C) -> D: return x

# These lines pass too, and fail when they are run:
nest: C = []
wider = query(nest)
if not isinstance(wider, int): wider.append(1)
print(len(nest[0]))
