// title: the depth limit
// kind: documented limit
// gives: accept
// tracker: [a design limitation](https://github.com/microsoft/TypeScript/issues/56291)
//
// TypeScript has no specification. Once tsc has met the same generic type three times on both sides
// (isDeeplyNestedType in its source), it takes the comparison for true, and does not say so. It rejects the same
// with one level less.

interface A<T> { as_B: (x: T) => void }
interface B<T> { as_B: (x: T) => void }
export function query(x: A<B<A<string>>>): B<A<B<number>>> { return x; }

// The tool is right about this control:
// interface A<T> { as_B: (x: T) => void }
// interface B<T> { as_B: (x: T) => void }
// export function query(x: A<B<string>>): B<A<number>> { return x; }
