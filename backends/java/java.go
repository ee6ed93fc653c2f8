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
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the Java backend.
func Language() backends.Language {
	return backends.Language{
		Name: "java", Extension: ".java", Styles: []backends.Style{backends.Subtyping},
		Says:    []ir.Feature{ir.Many, ir.Members, ir.Variables},
		Forbids: []backends.Fault{ir.TwoArguments, ir.InheritanceCycle},
		Spell:   spell, Fluent: fluent,
	}
}

type speller struct {
	emit.Writer
	emit.Printer
}

func newSpeller(program *ir.Program, reserved ...string) *speller {
	return &speller{emit.Writer{CommentMark: "//"}, emit.Printer{
		Notation: emit.Notation{
			Arguments: emit.Listed("<", ">"),
			Wildcards: [3]string{ir.Contravariant: "? super ", ir.Covariant: "? extends "},
		},
		Program: program, Names: emit.NewNames(program, "Object", append(reserved, "T")...),
	}}
}

// applied spells a base, which has no wildcard at its first level.
func (s *speller) applied(t ir.Type, parameters []string) string {
	return s.Names.Of(t[0]) + emit.List("<", s.Each(s.Program.Arguments(t), parameters...), ">")
}

func (s *speller) interfaces(firstPart int) {
	names := methodNames()
	for c, class := range s.Program.Classes {
		if c == firstPart {
			s.ExplainParts()
		}
		parameters := s.Names.Parameters(&class)
		var bases, members []string
		for _, base := range emit.DistinctBases(class) {
			bases = append(bases, s.applied(base, parameters))
		}
		for _, member := range class.Members {
			members = append(members, s.methods(names.Of(member), member, parameters)...)
		}
		s.Interface(s.Head(ir.Symbol(c), [3]string{}), "extends", bases, members)
	}
}

// methodNames avoids those of Object's methods.
func methodNames() emit.Members {
	inherited := strings.Fields("clone equals finalize getClass hashCode notify notifyAll toString wait listOf")
	return emit.Members{Reserved: append(keywords(), inherited...)}
}

// methods spells a member. An interface has no fields, so there a field is a method to read it and one to write it.
func (s *speller) methods(name string, member ir.Member, parameters []string) []string {
	if member.Access == ir.Method {
		takes, returns := s.Signature(member, "%[2]s %[1]s", parameters...)
		return []string{returns + " " + name + "(" + strings.Join(takes, ", ") + ");"}
	}
	spelt := s.Type(member.Type, parameters...)
	methods := []string{spelt + " " + name + "();"}
	if member.Access == ir.Field {
		methods = append(methods, "void "+name+"("+spelt+" value);")
	}
	return methods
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
		variables := s.Names.Variables(query)
		generic := emit.List("<", s.Bounded(query, " extends ", variables), "> ")
		sub := s.Type(query.Sub, variables...)
		super := s.Type(query.Super, variables...)
		s.Line("    ", generic, super, " query", strconv.Itoa(i+1), "(", sub, " x) {")
		line := s.Line("        return x;")
		s.Line("    }")
		spans[i] = backends.Span{First: line, Last: line, Sub: sub, Super: super}
	}
	s.Line("}")
	return s.String(), spans
}
