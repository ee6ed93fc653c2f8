// title: variance is not applied to a variable's bound
// kind: bug
// gives: reject
// tracker: none found
// symptom: reject
// rewriting: classes-for-variables-with-variant-bounds
//
// The C# specification ("Implicit conversions involving type parameters") converts U to any interface to which
// one in its effective interface set is variance-convertible. Roslyn accepts such a program, and so does mcs
// with Box<string> in the place of U.

interface Box<out T> {}
class Queries {
    static Box<object> query<U>(U x) where U : class, Box<string> { return x; }
    static void Main() {}
}

// The tool is right about this control:
// interface Box<out T> {}
// class Queries {
//     static Box<object> query(Box<string> x) { return x; }
//     static void Main() {}
// }
