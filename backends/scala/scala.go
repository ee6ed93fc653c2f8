// Package scala spells a class table in Scala 3's traits.
//
// The rule "A x : B C D x" becomes
//
//	trait A[-T] extends B[C[D[T]]]
//
// and a query is a method that returns its argument. Scala 2 refuses an
// expansive table, and Scala 3 does not.
package scala

import (
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the Scala backend.
func Language() backends.Language {
	return backends.Language{
		Name: "scala", Extension: ".scala", Aliases: []string{"scala3"}, Styles: []backends.Style{backends.Subtyping},
		// Conflicting bases are an error only in a class that can be instantiated.
		Forbids: []backends.Fault{ir.AgainstVariance, ir.MemberAgainstVariance, ir.InheritanceCycle},
		Says:    []ir.Feature{ir.Many, ir.Unions, ir.Bottoms, ir.Tuples, ir.Functions, ir.Members, ir.Aliases, ir.Variables},
		Lacks:   lacks,
		Spell: func(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
			return spell(program, fileName, options, nil)
		},
		Variants: []backends.Variant{builtin()},
	}
}

type speller struct {
	emit.Writer
	emit.Printer
	members emit.Members
}

func newSpeller(program *ir.Program, builtins emit.Builtins) *speller {
	reserved := []string{"T", "Queries", "Unit", "Object"}
	if !program.Chains() {
		reserved = append(reserved, "Nothing", "Tuple1", "EmptyTuple")
	}
	return &speller{emit.Writer{CommentMark: "//"}, emit.Printer{
		Notation: emit.Notation{Arguments: emit.Listed("[", "]"), Tuple: tuple, Function: function, Bottom: "Nothing", Arrows: true},
		Program:  program, Names: emit.NewNames(program, "Any", reserved...), Builtins: builtins,
	}, emit.Members{Reserved: strings.Fields(reservedMembers)}}
}

func (s *speller) declare(symbol ir.Symbol) {
	class := &s.Program.Classes[symbol]
	declared := s.Head(symbol, [3]string{ir.Contravariant: "-", ir.Covariant: "+"})
	parameters := s.Names.Parameters(class)
	if class.Kind == ir.Alias {
		s.Line("type ", declared, " = ", s.Type(class.Body, parameters...))
		return
	}
	if len(class.Bases) > 0 {
		declared += " extends " + strings.Join(s.Each(emit.DistinctBases(*class), parameters...), "\n    with ")
	}
	if len(class.Members) > 0 {
		declared += " {"
		for _, member := range class.Members {
			declared += "\n  " + s.member(member, parameters)
		}
		declared += "\n}"
	}
	s.Lines("trait " + declared)
}

func spell(program *ir.Program, fileName string, options backends.Options, builtins emit.Builtins) (string, []backends.Span) {
	program = emit.SplitWide(program, emit.WidestOnJVM)
	firstPart := len(program.Classes)
	program = emit.SplitQueries(program, builtins)
	w := newSpeller(program, builtins)
	w.Header(fileName, options, "scalac %s", "It needs Scala 3. A long run needs a deep stack: if the recursion limit is\n"+
		"exceeded, add -J-Xss1g.")
	w.Line()
	for c := range program.Classes {
		if c == firstPart {
			w.ExplainParts()
		}
		if !builtins.Has(ir.Symbol(c)) {
			w.declare(ir.Symbol(c))
		}
	}
	w.Line()
	w.Line("object Queries {")
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range program.Queries {
		w.Label("  ", options, i)
		variables := w.Names.Variables(query)
		sub := w.Type(query.Sub, variables...)
		super := w.Type(query.Super, variables...)
		w.Line("  def query", strconv.Itoa(i+1), emit.List("[", w.Bounded(query, " <: ", variables), "]"),
			"(x: ", sub, "): ", super, " =")
		line := w.Line("    x")
		spans[i] = backends.Span{First: line, Last: line, Sub: sub, Super: super}
	}
	w.Line("}")
	return w.String(), spans
}
