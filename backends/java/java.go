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
	program *ir.Program
	names   *emit.Names
}

func newSpeller(program *ir.Program, reserved ...string) *speller {
	return &speller{emit.Writer{CommentMark: "//"}, program, emit.NewNames(program, "Object", append(reserved, "T")...)}
}

func (s *speller) spellType(t ir.Type) string {
	return s.names.Nest(t[:len(t)-1], s.names.End(t, "T"), func(class ir.Symbol) string {
		return [...]string{ir.Contravariant: "<? super ", ir.Covariant: "<? extends ", ir.Invariant: "<"}[s.program.Classes[class].Variance]
	}, ">")
}

// applied spells a type without a wildcard at its first level.
func (s *speller) applied(t ir.Type) string {
	if len(t) == 1 {
		return s.spellType(t)
	}
	return s.names.Of(t[0]) + "<" + s.spellType(t[1:]) + ">"
}

func (s *speller) interfaces(firstPart int) {
	for c, class := range s.program.Classes {
		if c == firstPart {
			s.ExplainParts()
		}
		var bases []string
		for _, base := range emit.DistinctBases(class) {
			bases = append(bases, s.applied(base))
		}
		s.Interface(s.applied(s.program.Self(ir.Symbol(c))), "extends", bases)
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
	for i, query := range s.program.Queries {
		s.Label("    ", options, i)
		s.Line("    ", s.spellType(query.Super), " query", strconv.Itoa(i+1), "(", s.spellType(query.Sub), " x) {")
		line := s.Line("        return x;")
		s.Line("    }")
		spans[i] = backends.Span{First: line, Last: line}
	}
	s.Line("}")
	return s.String(), spans
}
