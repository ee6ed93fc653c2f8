package known

import "github.com/subtyping-machines/subc/checkers"

func tsc() []Cause {
	return []Cause{{
		Title: "the depth limit", Kind: Limit, Tracker: "[a design limitation](https://github.com/microsoft/TypeScript/issues/56291)",
		Gives: checkers.Accept,
		Program: `interface A<T> { as_B: (x: T) => void }
interface B<T> { as_B: (x: T) => void }
export function query(x: A<B<A<string>>>): B<A<B<number>>> { return x; }`,
		Control: `interface A<T> { as_B: (x: T) => void }
interface B<T> { as_B: (x: T) => void }
export function query(x: A<B<string>>): B<A<number>> { return x; }`,
		About: `TypeScript has no specification. Once tsc has met the same generic type three times on both sides
(isDeeplyNestedType in its source), it takes the comparison for true, and does not say so. It rejects the
same with one level less.`,
	}, {
		Title: "two uses of an alias are compared by their arguments", Kind: Design, Tracker: "[reported](https://github.com/microsoft/TypeScript/issues/40312)",
		Shows: gives(checkers.Reject), Rewrite: ifStep(comparesOneAlias, inlined),
		Gives: checkers.Reject,
		Program: `type Eats<T> = (x: T | string) => unknown;
export function query(x: Eats<number>): Eats<number | string> { return x; }`,
		Control: `export function query(x: (x: number | string) => unknown): (x: number | string | string) => unknown { return x; }`,
		About: `Both sides are the same function, and tsc accepts the two written out. For two uses of one alias it takes a shortcut, and
compares the arguments by their variance. TypeScript has no specification that forbids this. The report is open, and labelled as a bug.`,
	}}
}
