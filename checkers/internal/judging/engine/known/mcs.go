package known

import "github.com/subtyping-machines/subc/checkers"

func mcs() []Cause {
	return []Cause{
		{
			Title: "variance is not applied to a variable's bound", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: ifStep(variesUnderBound, withoutVariables),
			Gives: checkers.Reject,
			Program: `interface Box<out T> {}
class Queries {
    static Box<object> query<U>(U x) where U : class, Box<string> { return x; }
    static void Main() {}
}`,
			Control: `interface Box<out T> {}
class Queries {
    static Box<object> query(Box<string> x) { return x; }
    static void Main() {}
}`,
			About: `The C# specification ("Implicit conversions involving type parameters") converts U to any interface to which one in its effective
interface set is variance-convertible. Roslyn accepts such a program, and so does mcs with Box<string> in the place of U.`,
		},
	}
}
