// title: mixed wildcards are substituted without capture
// kind: bug
// gives: accept
// witness: ecj
// tracker: looks like [JDK-7045341](https://bugs.openjdk.org/browse/JDK-7045341), open since 2011
// symptom: accept
// rewriting: substitute-mixed-wildcards
//
// JDK 17 and 25 accept this. With capture conversion at each level (JLS 4.10.2), the return needs an unbounded
// capture to be a subtype of B. Below the first level javac puts the wildcard itself in place of T, which loses
// the bound. It takes a parameter directly under a wildcard of the other direction, so no lowered machine is
// affected.

interface B<T> {}
interface A<T> extends B<B<? super T>> {}
class Queries {
    B<? super A<?>> query(A<? extends A<?>> x) { return x; }
}
