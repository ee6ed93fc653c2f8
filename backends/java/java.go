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
		Spell:   spell, Fluent: fluent,
	}
}

type speller struct {
	emit.Writer
	emit.Printer
}

func newSpeller(program *ir.Program, reserved ...string) *speller {
	return &speller{emit.Writer{CommentMark: "//"}, emit.Printer{
		Notation: emit.Notation{Arguments: emit.Listed("<", ">"), Wildcards: [3]string{ir.Contravariant: "? super ", ir.Covariant: "? extends "}},
		Program:  program, Names: emit.NewNames(program, "Object", append(reserved, "T")...),
	}}
}

// applied spells a type without a wildcard at its first level.
func (s *speller) applied(t ir.Type) string {
	if len(t) == 1 {
		return s.Type(t, "T")
	}
	return s.Names.Of(t[0]) + "<" + s.Type(t[1:], "T") + ">"
}

func (s *speller) interfaces(firstPart int) {
	for c, class := range s.Program.Classes {
		if c == firstPart {
			s.ExplainParts()
		}
		var bases []string
		for _, base := range emit.DistinctBases(class) {
			bases = append(bases, s.applied(base))
		}
		s.Interface(s.applied(s.Program.Self(ir.Symbol(c))), "extends", bases)
	}
}

func spell(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	program = emit.SplitWide(program, emit.WidestOnJVM)
	s := newSpeller(emit.SplitQueries(program, nil), "Queries")
	s.Header(fileName, options, "javac %s", "A long run needs a deep stack: if javac runs out of resources, add -J-Xss1g.")
	s.Line()
	s.interfaces(len(program.Classes))
	s.Line()
	s.Line("class Queries {")
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range s.Program.Queries {
		s.Label("    ", options, i)
		s.Line("    ", s.Type(query.Super, "T"), " query", strconv.Itoa(i+1), "(", s.Type(query.Sub, "T"), " x) {")
		line := s.Line("        return x;")
		s.Line("    }")
		spans[i] = backends.Span{First: line, Last: line}
	}
	s.Line("}")
	return s.String(), spans
}
