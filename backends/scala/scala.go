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

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the Scala backend.
func Language() backends.Language {
	return backends.Language{
		Name: "scala", Extension: ".scala", Aliases: []string{"scala3"}, Styles: []backends.Style{backends.Subtyping},
		// Conflicting bases are an error only in a class that can be instantiated.
		Forbids: []backends.Fault{backends.AgainstVariance},
		Spell: func(program *ir.Program, _ *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
			return spell(program, fileName, options, nil)
		},
		Variants: []backends.Variant{builtin()},
	}
}

func spell(program *ir.Program, fileName string, options backends.Options, builtins emit.Builtins) (string, []backends.Span) {
	program = emit.SplitWide(program, emit.WidestOnJVM)
	firstPart := len(program.Classes)
	program = emit.SplitQueries(program, builtins)
	names := emit.NewNames(program, "Any", "T", "Queries", "Unit", "Object")
	printer := &emit.Printer{Notation: emit.Notation{Arguments: emit.Listed("[", "]")}, Program: program, Names: names, Builtins: builtins}
	spellType := func(t ir.Type) string { return printer.Type(t, "T") }

	w := &emit.Writer{CommentMark: "//"}
	w.Header(fileName, options, "scalac %s", "It needs Scala 3. A long run needs a deep stack: if the recursion limit is\nexceeded, add -J-Xss1g.")
	w.Line()
	for c, class := range program.Classes {
		if c == firstPart {
			w.ExplainParts()
		}
		if builtins.Has(ir.Symbol(c)) {
			continue
		}
		declared, inherits := names.Of(ir.Symbol(c)), " extends "
		if !class.Nullary {
			declared += [...]string{ir.Contravariant: "[-T]", ir.Covariant: "[+T]", ir.Invariant: "[T]"}[class.Variance]
		}
		for _, base := range emit.DistinctBases(class) {
			declared, inherits = declared+inherits+spellType(base), "\n    with "
		}
		w.Lines("trait " + declared)
	}
	w.Line()
	w.Line("object Queries {")
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range program.Queries {
		w.Label("  ", options, i)
		w.Line("  def query", strconv.Itoa(i+1), "(x: ", spellType(query.Sub), "): ", spellType(query.Super), " =")
		line := w.Line("    x")
		spans[i] = backends.Span{First: line, Last: line}
	}
	w.Line("}")
	return w.String(), spans
}
