// title: nested invariant types take exponential time
// kind: bug
// gives: timeout
// witness: ecj
// tracker: none found
// symptom: timeout
// rewriting: last-levels-if-15-invariant
//
// javac takes 0.9 s to reject this with 24 levels, and 13 s with 30. subc fuzz keeps such nesting shallow, since
// each hang costs minutes.

interface B<T> {}
class Queries {
    B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<String>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>
    query(B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<B<Long>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>>> x) {
        return x;
    }
}
