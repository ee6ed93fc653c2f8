package known

import (
	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
)

func pyrefly() []Cause {
	return []Cause{
		{
			Title: "an unused parameter is inferred as invariant", Kind: Open,
			Shows: gives(checkers.Reject, backends.Inferred), Rewrite: withEveryParameterUsed,
			Tracker: "[under discussion](https://github.com/facebook/pyrefly/issues/4777)",
			Gives:   checkers.Reject, Witness: "mypy",
			Program: `class Tag[T]: ...
def query(x: Tag[int]) -> Tag[object]: return x`,
			About: `The typing specification (Generics, "Variance Inference") first asks whether Tag[T] is assignable to Tag[object] by the normal
rules. For a parameter that nothing uses, those need the very variance that is being inferred. The other checkers take it for covariant.`,
		},
		{
			Title: "annotations are cut off at 20 levels", Kind: Limit, Tracker: noReport,
			Shows: gives(checkers.Accept, backends.Declared, backends.Inferred, backends.Builtin), Rewrite: shortened(20),
			Gives: checkers.Accept, Witness: "mypy",
			Program: "Ints = " + nest("list", 11, "int") + "\nStrs = " + nest("list", 11, "str") +
				"\nDeepInts = " + nest("list", 10, "Ints") + "\nDeepStrs = " + nest("list", 10, "Strs") + "\ndef query(x: DeepInts) -> DeepStrs: return x",
			About: `pyrefly puts Unknown in place of whatever an annotation nests deeper than its TYPE_LIMIT. It does not say so, and that is far within its
limit on subtyping. Written out without aliases, an annotation also doubles its time with every level or two.`,
		},
		{
			Title: "the types of a protocol's members are cut off", Kind: Limit, SameRoot: "annotations are cut off at 20 levels", Tracker: noReport,
			Shows: gives(checkers.Accept, backends.Structural), Rewrite: shortened(16),
			Gives: checkers.Accept, Witness: "mypy",
			Program: `from typing import Generic, Protocol, TypeVar
T = TypeVar("T", covariant=True)
class B(Generic[T]): ...
class Source(Protocol[T]):
    def get(self) -> ` + nest("B", 11, "T") + `: ...
class Box(Generic[T]):
    def get(self) -> ` + nest("B", 11, "T") + `: raise NotImplementedError
def query(x: Box[` + nest("B", 11, "str") + `]) -> Source[` + nest("B", 11, "int") + `]: return x`,
			About: `No annotation is deeper than 12, but the two get methods return 22 levels. That is past TYPE_LIMIT, so pyrefly loses the innermost.`,
		},
		{
			Title: "an alias that recurs only through tuples is refused", Kind: Open, Tracker: noReport,
			Shows: says("cyclic self-reference"), Rewrite: asClasses(ir.TupleForm),
			Gives: checkers.Refused, Witness: "mypy",
			Program: `type Stream = tuple[int, Stream]`,
			About:   `No finite value has this type. The typing specification (Type aliases) does not say which cycles are errors.`,
		},
		bivariantInference(),
		protocolByArguments(),
		{
			Title: "an alias that forwards to another in a recursion does not match it", Kind: Bug, Tracker: noReport,
			Shows: gives(checkers.Reject), Rewrite: withoutForwarders,
			Gives: checkers.Reject, Witness: "ty",
			Program: `type C[T] = D[T]
type D[T] = T | list[C[int]]
def query(x: C[int]) -> D[int]: return x`,
			About: "C[int] is D[int].\n" + ofAliases,
		},
		uncheckedField(),
		uncheckedNesting(),
	}
}
