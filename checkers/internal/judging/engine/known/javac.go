package known

import (
	"strings"

	"github.com/subtyping-machines/subc/checkers"
)

func javac() []Cause {
	return []Cause{
		{
			Title: "mixed wildcards are substituted without capture", Kind: Bug,
			Tracker: "looks like [JDK-7045341](https://bugs.openjdk.org/browse/JDK-7045341), open since 2011",
			Shows:   gives(checkers.Accept), Rewrite: withoutMixedWildcards,
			Gives: checkers.Accept, Witness: "ecj",
			Program: `interface B<T> {}
interface A<T> extends B<B<? super T>> {}
class Queries {
    B<? super A<?>> query(A<? extends A<?>> x) { return x; }
}`,
			About: `JDK 17 and 25 accept this. With capture conversion at each level (JLS 4.10.2), the return needs an
unbounded capture to be a subtype of B. Below the first level javac puts the wildcard itself in place of T,
which loses the bound. It takes a parameter directly under a wildcard of the other direction, so no
lowered machine is affected.`,
		},
		{
			Title: "nested invariant types take exponential time", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Timeout), Rewrite: lastLevels(15, func(l link) bool { return l.MustBeEqual }),
			Gives: checkers.Timeout, Witness: "ecj",
			Program: strings.NewReplacer("[", "<", "]", ">").Replace("interface B[T] {}\nclass Queries {\n    " +
				nest("B", 36, "String") + "\n    query(" + nest("B", 36, "Long") + " x) {\n        return x;\n    }\n}"),
			About: `javac takes 0.9 s to reject this with 24 levels, and 13 s with 30. subc fuzz keeps such nesting
shallow, since each hang costs minutes.`,
		},
	}
}
