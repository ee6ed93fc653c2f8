// title: an invariant argument that grows has no end
// kind: left open
// gives: overflow
// tracker: [12603](https://github.com/scala/bug/issues/12603) and [12412](https://github.com/scala/bug/issues/12412) of Scala 2 are like it
// symptom: overflow
// symptom: timeout
// rewriting: unroll-bases-under-invariance
//
// Scala takes two types for equivalent if each conforms to the other, and here that question grows for ever.
// javac and ecj compare the two arguments' classes, and reject.

trait B[T]
trait A[T] extends B[B[A[A[T]]]]
def query(x: A[Any]): B[A[Any]] = x

// The tool is right about this control:
// trait B[T]
// trait A[T] extends B[B[A[A[T]]]]
// def query(x: A[Any]): B[Any] = x
