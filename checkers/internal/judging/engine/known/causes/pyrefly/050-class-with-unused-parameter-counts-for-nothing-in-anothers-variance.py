# title: a class with an unused parameter counts for nothing in another's variance
# kind: left open
# gives: accept
# witness: zuban
# tracker: none found; ty has [dropped bivariance](https://github.com/astral-sh/ty/issues/1728) for the class itself
# symptom: accept in inferred
# symptom: reject in inferred
# rewriting: use-nested-parameters
#
# If Tag is covariant, Sink is invariant. If Tag may vary both ways, Sink is contravariant, and the return is
# right. The typing specification (Generics, "Variance Inference") does not say which holds of a parameter that
# nothing uses.

class Tag[T]: ...
class Sink[T](Tag[T]):
    def put(self, x: T) -> None: ...
def query(x: Sink[object]) -> Sink[int]: return x
