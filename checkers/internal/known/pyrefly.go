package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
)

func pyrefly() []Cause {
	return []Cause{
		{
			Title: "an unused parameter is inferred as invariant", Kind: Bug,
			Fits:    func(f Failure) bool { return f.is(checkers.Reject, backends.Inferred) && f.leavesAParameterUnused() },
			Tracker: "[reported](https://github.com/facebook/pyrefly/issues/4777)",
			Gives:   checkers.Reject, Witness: "mypy",
			Program: `class Tag[T]: ...
def query(x: Tag[int]) -> Tag[object]: return x`,
			About: `The typing specification (Generics, "Variance Inference") tests for covariance first, and a
parameter that nothing uses passes that test.`,
		},
		{
			Title: "annotations are cut off at 20 levels", Kind: Bug,
			Fits:  func(f Failure) bool { return f.is(checkers.Accept) && f.nesting() > 20 },
			Gives: checkers.Accept, Witness: "mypy",
			Program: "Ints = " + nest("list", 11, "int") + "\nStrs = " + nest("list", 11, "str") +
				"\nDeepInts = " + nest("list", 10, "Ints") + "\nDeepStrs = " + nest("list", 10, "Strs") + "\ndef query(x: DeepInts) -> DeepStrs: return x",
			About: `pyrefly puts Unknown in place of whatever an annotation nests deeper, without a word, far within its
limit on subtyping. Written out without aliases, an annotation also doubles its time with every level or two.`,
		},
	}
}
