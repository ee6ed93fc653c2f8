package known

import (
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/checkers"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/solve"
)

// These are the causes that several tools have in common.

func circularInference() Cause {
	return Cause{
		Title: "a variance that depends on itself is inferred as invariant", Kind: Open, Tracker: noReport,
		Shows: either(gives(checkers.Reject, backends.Inferred), gives(checkers.Overflow, backends.Inferred)), Rewrite: ifVarianceIsCircular, Respell: backends.Declared,
		Gives: checkers.Reject, Witness: "ty",
		Program: `class B[T]:
    def get(self) -> T: raise NotImplementedError
class A[T](B["A[T]"]):
    def put(self, x: T) -> None: ...
def query(x: A[object]) -> A[int]: return x`,
		About: `The variance of A is needed to infer it. The typing specification's algorithm (Generics, "Variance
Inference") does not say what to assume meanwhile. ty and pyrefly take the widest variance that is
consistent, as the class table does, and a protocol's variance is found that way too.`,
	}
}

// sinkAndBin declares a protocol, and a class that matches it without inheriting from it.
const sinkAndBin = `from typing import Generic, Protocol, TypeVar
T = TypeVar("T", contravariant=True)
class Sink(Protocol[T]):
    def put(self, x: T) -> None: ...
class Bin(Generic[T]):
    def put(self, x: T) -> None: ...
`

// depthLimit stands for a silent cut-off. Fuzzing tells those by the probe.
func depthLimit(gives checkers.Verdict, witness, about, program string) Cause {
	return Cause{Title: "the depth limit", Kind: Limit, Gives: gives, Witness: witness, About: about, Program: program}
}

// nest puts a text inside so many levels of a class.
func nest(class string, levels int, text string) string {
	return strings.Repeat(class+"[", levels) + text + strings.Repeat("]", levels)
}

// These sentences cite the typing specification.
const (
	ofEquivalence = `Two types are equivalent if each is a subtype of the other (typing specification, Type system concepts,
"Subtype, supertype, and type equivalence").`
	ofInvariance = `An invariant parameter admits neither a narrower nor a wider argument (typing specification, Generics, "Variance").`
	ofAliases    = `An alias is another name for its body, as the examples in the typing specification's chapter "Type aliases" show.`
	ofUnions     = `A union stands for the values of all its items (typing specification, Type system concepts, "Union types").`
)

const (
	functionField = `from typing import Callable, Protocol
class P(Protocol):
    make: Callable[[], int]
class C:
    make: Callable[[], int]
def query(x: C) -> P: return x`
	aboutSameField = `C has the one member of P, at the very same type. By the typing specification (Protocols, "Assignability relationships
with other types") that is all it takes.`
	// adder is for the programs that declare a Sink.
	adder = `class Adder(Sink[int]):
    def put(self, x: int) -> None: print(x + 1)
`
)

func equalProtocols() Cause {
	return Cause{
		Title: "equivalent protocols differ under invariance", Kind: Bug, Tracker: noReport,
		Shows: gives(checkers.Reject), Rewrite: equated(namesProtocol),
		Gives: checkers.Reject, Witness: "mypy",
		Program: `from typing import Protocol
class P(Protocol):
    def get(self) -> int: ...
class Q(Protocol):
    def get(self) -> int: ...
def query(x: list[P]) -> list[Q]: return x`,
		About: `P and Q have the same members, so the two lists have one type. The same goes for the type of a writable field.
` + ofEquivalence,
	}
}

func bivariantInference() Cause {
	return Cause{
		Title: "a class with an unused parameter counts for nothing in another's variance", Kind: Open, Tracker: "none found; ty has [dropped bivariance](https://github.com/astral-sh/ty/issues/1728) for the class itself",
		Shows: misinfers, Rewrite: withNestedParametersUsed,
		Gives: checkers.Accept, Witness: "mypy",
		Program: `class Tag[T]: ...
class Sink[T](Tag[T]):
    def put(self, x: T) -> None: ...
def query(x: Sink[object]) -> Sink[int]: return x`,
		About: `If Tag is covariant, Sink is invariant. If Tag may vary both ways, Sink is contravariant, and the return is right.
The typing specification (Generics, "Variance Inference") does not say which holds of a parameter that nothing uses.`,
	}
}

const aboutMembers = `The typing specification asks for this check only of protocols, though a class is as unsound without it. `

func uncheckedField() Cause {
	return Cause{
		Title: "variance is not checked in a field", Kind: Open, Tracker: "[a like one](https://github.com/microsoft/pyright/issues/7907) of pyright",
		Shows: letsPass, Rewrite: hoistedInMember(isField),
		Gives: checkers.Accept,
		Program: `from typing import Generic, TypeVar
T_co = TypeVar("T_co", covariant=True)
class Box(Generic[T_co]):
    items: list[T_co]`,
		Control: `from typing import Generic, TypeVar
T_co = TypeVar("T_co", covariant=True)
class Box(Generic[T_co]):
    def put(self, item: T_co) -> None: ...`,
		About: aboutMembers + "The same tool does refuse a covariant parameter as a method's argument.",
	}
}

func uncheckedNesting() Cause {
	return Cause{
		Title: "variance is not checked below the first level of a member", Kind: Open, Tracker: "[reported](https://github.com/python/mypy/issues/17909) of mypy",
		Shows: letsPass, Rewrite: hoistedInMember(isNested),
		Gives: checkers.Accept, Witness: "ty",
		Program: `from typing import Generic, TypeVar
T_co = TypeVar("T_co", covariant=True)
class Box(Generic[T_co]):
    def items(self) -> list[T_co]: return []`,
		About: aboutMembers + "ty makes it at any depth.",
	}
}

func endlessBranch() Cause {
	return Cause{
		Title: "one argument has no end, and another fails", Kind: Open, Tracker: noReport,
		Shows: either(gives(checkers.Overflow), gives(checkers.Timeout)), Rewrite: ifBasesRecur(from(func(s step) bool { return s.Rule == solve.NoRule })),
		Gives: checkers.Overflow, Witness: "pyrefly",
		Program: `from typing import Generic, TypeVar
T = TypeVar("T", contravariant=True)
S = TypeVar("S", covariant=True)
class B(Generic[T, S]): ...
class C(B["B[C, int]", "C"]): ...
def query(x: C) -> B[C, int]: return x`,
		About: `The first argument leads back to the query, through classes alone, and the second fails, since a C is no int. The typing
specification says neither which comes first nor what such a cycle means.`,
	}
}

func recursionThroughFunctions(verdict checkers.Verdict, tracker string) Cause {
	return Cause{
		Title: "a generic alias that recurs through functions has no end", Kind: Bug, Tracker: tracker,
		Shows: gives(verdict), Rewrite: withoutRecursive(ir.FunctionForm),
		Gives: verdict, Witness: "ty",
		Program: `from typing import Callable
type A[T] = Callable[[Callable[[A[T]], T]], T]
def query[U](x: Callable[[A[U]], U]) -> A[U]: return x`,
		About: `Nothing grows here: the question comes back as it was, one level down.`,
	}
}

// withTrigger is for a limit that some forms meet sooner than the probe's do.
func withTrigger(cause Cause, shows Symptom, rewrite Rewriting) Cause {
	cause.Shows, cause.Rewrite = shows, rewrite
	return cause
}

func withRoot(cause Cause, title string) Cause {
	cause.SameRoot = title
	return cause
}

func writableSink() Cause {
	return Cause{
		Title: "a field of a contravariant class is inferred as contravariant", Kind: Bug, Tracker: noReport,
		Shows: gives(checkers.Accept, backends.Inferred), Rewrite: ifFieldTakesParameter, Respell: backends.Declared,
		Gives: checkers.Accept, Witness: "ty",
		Program: `class Sink[T]:
    def put(self, x: T) -> None: ...
class Holder[T]:
    sink: Sink[T]
def query(x: Holder[object]) -> Holder[int]: return x`,
		Raises: adder + `holder = Holder[object]()
query(holder).sink = Adder()
holder.sink.put("one")`,
		About: `A Sink[int] can be written to the field, and then be handed any object. By the typing specification (Generics, "Variance Inference") T is invariant.`,
	}
}

func protocolByArguments() Cause {
	return Cause{
		Title: "two uses of one protocol are compared by their arguments alone", Kind: Open, Tracker: noReport,
		Shows: gives(checkers.Reject), Rewrite: ifStep(absorbsArgument, withoutGenericProtocols),
		Gives: checkers.Reject, Witness: "ty",
		Program: `from typing import Protocol
class OrInt[T](Protocol):
    def get(self) -> T | int: ...
def query(x: OrInt[int]) -> OrInt[str]: return x`,
		About: `The members fit, and the arguments do not. The typing specification (Protocols, "Generic protocols") gives a protocol both a structure
and a variance, and does not say which decides.`,
	}
}
