// title: two uses of an alias are compared by their arguments
// kind: by design
// gives: reject
// tracker: [reported](https://github.com/microsoft/TypeScript/issues/40312)
// symptom: reject
// rewriting: inline-aliases-compared-with-themselves
//
// Both sides are the same function, and tsc accepts the two written out. For two uses of one alias it takes a
// shortcut, and compares the arguments by their variance. TypeScript has no specification that forbids this. The
// report is open, and labelled as a bug.

type Eats<T> = (x: T | string) => unknown;
export function query(x: Eats<number>): Eats<number | string> { return x; }

// The tool is right about this control:
// export function query(x: (x: number | string) => unknown): (x: number | string | string) => unknown { return x; }
