// Package java spells a class table in Java's generics.
//
// Java has variance where a type is used, so the rule "A x : B C D x" becomes
//
//	interface A<T> extends B<C<? super D<? super T>>> {}
//
// with a wildcard everywhere but directly under the declared supertype. A query
// is a method that returns its argument, with wildcards at every level.
package java

import (
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the Java backend.
func Language() backends.Language {
	return backends.Language{
		Name: "java", Extension: ".java", Styles: []backends.Style{backends.Subtyping},
		Forbids: []backends.Fault{backends.TwoArguments},
		Spell:   spell,
	}
}

func spell(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	program = emit.SplitWide(program, emit.WidestOnJVM)
	firstPart := len(program.Classes)
	program = emit.SplitQueries(program, nil)
	names := emit.NewNames(program, "Object", "T", "Queries")
	wildcard := func(class ir.Symbol) string {
		return [...]string{ir.Contravariant: "<? super ", ir.Covariant: "<? extends ", ir.Invariant: "<"}[program.Classes[class].Variance]
	}
	spellType := func(t ir.Type) string { return names.Nest(t[:len(t)-1], names.End(t, "T"), wildcard, ">") }
	applied := func(t ir.Type) string {
		if len(t) == 1 {
			return spellType(t)
		}
		return names.Of(t[0]) + "<" + spellType(t[1:]) + ">"
	}

	w := &emit.Writer{CommentMark: "//"}
	w.Header(fileName, options, "javac %s", "A long run needs a deep stack: if javac runs out of resources, add -J-Xss1g.")
	w.Line()
	for c, class := range program.Classes {
		if c == firstPart {
			w.ExplainParts()
		}
		var bases []string
		for _, base := range emit.DistinctBases(class) {
			bases = append(bases, applied(base))
		}
		w.Interface(applied(program.Self(ir.Symbol(c))), "extends", bases)
	}
	w.Line()
	w.Line("class Queries {")
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range program.Queries {
		w.Label("    ", options, i)
		w.Line("    ", spellType(query.Super), " query", strconv.Itoa(i+1), "(", spellType(query.Sub), " x) {")
		line := w.Line("        return x;")
		w.Line("    }")
		spans[i] = backends.Span{First: line, Last: line}
	}
	w.Line("}")
	return w.String(), spans
}
