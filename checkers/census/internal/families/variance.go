package families

import (
	"fmt"
	"slices"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/ir"
)

func variances() Family {
	return Family{
		Name: "variance",
		About: "A type parameter under up to three classes that are covariant (Source), contravariant (Sink) or invariant (Cell). " +
			"They stand alone, or in a base, an argument, a result or a field of the class Holder. " +
			"The variances are declared, or left for the checker to infer where the language allows that.",
		types:  listNestings,
		isPair: isPairOfNestings,
	}
}

// A nesting is the class A or B under some generic classes, or a Holder of A or B that has such a type in one place.
type nesting struct {
	// path lists the generic classes, from the outermost on.
	path     []string
	place    place
	argument string
	spelling backends.Spelling
}

// A place is one in the declaration of Holder.
type place string

const (
	noHolder   place = ""
	inBase     place = "base"
	inArgument place = "argument"
	inResult   place = "result"
	inField    place = "field"
)

const genericClasses = `
class A
class B : A
class Source[+T] { get() -> T }
class Sink[-T] { put(T) }
class Cell[T] { item: T }
`

func varianceOf(class string) ir.Variance {
	return map[string]ir.Variance{"Source": ir.Covariant, "Sink": ir.Contravariant, "Cell": ir.Invariant}[class]
}

func listNestings() (all []smallType) {
	for _, spelling := range []backends.Spelling{backends.Declared, backends.Inferred} {
		for _, path := range sequences([]string{"Source", "Sink", "Cell"}, 3) {
			for _, p := range []place{noHolder, inBase, inArgument, inResult, inField} {
				if len(path) > 0 || p != noHolder && p != inBase {
					all = append(all, nesting{path, p, "A", spelling}, nesting{path, p, "B", spelling})
				}
			}
		}
	}
	return all
}

// isPairOfNestings pairs the types that differ only in their argument, and also a Holder with its base.
func isPairOfNestings(a, b smallType) bool {
	source := as[nesting](a)
	target := as[nesting](b)
	placesFit := source.place == target.place || source.place == inBase && target.place == noHolder
	return placesFit && source.argument != target.argument && source.spelling == target.spelling && slices.Equal(source.path, target.path)
}

// around puts the generic classes around a type.
func (n nesting) around(inner string) string {
	for _, class := range slices.Backward(n.path) {
		inner = class + "[" + inner + "]"
	}
	return inner
}

func (n nesting) text() string {
	if n.place == noHolder {
		return n.around(n.argument)
	}
	return "Holder[" + n.argument + "]"
}

func (n nesting) String() string {
	text := n.text()
	if n.place != noHolder {
		text += fmt.Sprintf(" {%s: %s}", n.place, n.around("T"))
	}
	if n.spelling == backends.Inferred {
		text += " (inferred)"
	}
	return text
}

// table declares Holder with the widest variance that it may have.
func (n nesting) table() (string, backends.Spelling) {
	variance := ir.Covariant
	for _, class := range n.path {
		variance = variance.Then(varianceOf(class))
	}
	inner := n.around("T")
	var rest string
	switch n.place {
	case noHolder:
		return genericClasses, n.spelling
	case inBase:
		rest = ": " + inner
	case inArgument:
		variance = variance.Then(ir.Contravariant)
		rest = "{ take(" + inner + ") }"
	case inResult:
		rest = "{ give() -> " + inner + " }"
	case inField:
		variance = ir.Invariant
		rest = "{ held: " + inner + " }"
	}
	mark := map[ir.Variance]string{ir.Covariant: "+", ir.Contravariant: "-"}[variance]
	return genericClasses + "class Holder[" + mark + "T] " + rest + "\n", n.spelling
}

func (n nesting) simpler() (all []smallType) {
	if n.spelling == backends.Inferred {
		all = append(all, nesting{n.path, n.place, n.argument, backends.Declared})
	}
	if n.place != noHolder {
		all = append(all, nesting{n.path, noHolder, n.argument, n.spelling})
	}
	for at, class := range n.path {
		argument := n.argument
		if varianceOf(class) == ir.Contravariant {
			// Swapping the arguments keeps the answer.
			argument = map[string]string{"A": "B", "B": "A"}[argument]
		}
		all = append(all, nesting{without(n.path, at), n.place, argument, n.spelling})
	}
	return all
}
