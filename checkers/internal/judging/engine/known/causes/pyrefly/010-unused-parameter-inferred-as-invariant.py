# title: an unused parameter is inferred as invariant
# kind: left open
# gives: reject
# witness: ty
# tracker: [under discussion](https://github.com/facebook/pyrefly/issues/4777)
# symptom: reject in inferred
# rewriting: use-every-parameter
#
# The typing specification (Generics, "Variance Inference") first asks whether Tag[T] is assignable to
# Tag[object] by the normal rules. For a parameter that nothing uses, those need the very variance that is being
# inferred. The other checkers take it for covariant.

class Tag[T]: ...
def query(x: Tag[int]) -> Tag[object]: return x
