package known

import "github.com/subtyping-machines/subc/checkers"

func scalac() []Cause {
	const traits = "trait B[T]\ntrait A[T] extends B[B[A[A[T]]]]\n"
	return []Cause{{
		Title: "an invariant argument that grows has no end", Kind: Open,
		Tracker: "[12603](https://github.com/scala/bug/issues/12603) and [12412](https://github.com/scala/bug/issues/12412) of Scala 2 are like it",
		Shows:   either(gives(checkers.Overflow), gives(checkers.Timeout)), Rewrite: withoutBasesUnderEquality,
		Gives:   checkers.Overflow,
		Program: traits + "def query(x: A[Any]): B[A[Any]] = x",
		Control: traits + "def query(x: A[Any]): B[Any] = x",
		About: `Scala takes two types for equivalent if each conforms to the other, and here that question grows for ever.
javac and ecj compare the two arguments' classes, and reject.`,
	}}
}
