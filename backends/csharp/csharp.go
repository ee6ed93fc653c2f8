// Package csharp spells a class table in C#'s variant interfaces.
//
// The rule "A x : B C D x" becomes
//
//	interface A<in T> : B<C<D<T>>> {}
//
// and a query is a method that returns its argument. Recursive tables are
// layered first, or mcs would not finish loading them.
package csharp

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
	"github.com/subtyping-machines/subc/ir/sides"
)

// Language returns the C# backend.
func Language() backends.Language {
	return backends.Language{
		Name:      "csharp",
		Extension: ".cs",
		Aliases:   []string{"c#", "c-sharp"},
		Styles:    []backends.Style{backends.Subtyping, backends.Stepped},
		Says:      []ir.Feature{ir.Many, ir.Functions, ir.Members, ir.Variables},
		Lacks:     lacks,
		Forbids:   []backends.Fault{ir.AgainstVariance, ir.MemberAgainstVariance, ir.InheritanceCycle},
		MostFuel:  2_000_000,
		Spell:     spell,
		Variants:  []backends.Variant{builtin()},
	}
}

type speller struct {
	emit.Writer
	emit.Printer
}

func newSpeller(program *ir.Program, reserved ...string) *speller {
	reserved = append(reserved, "T", "X", "Y", "Queries", "Goal", "Step", "Main", "System", "Mono", "Microsoft")
	return &speller{emit.Writer{CommentMark: "//"}, emit.Printer{
		Notation: emit.Notation{Arguments: emit.Listed("<", ">"), Function: emit.Listed("System.Func<", ">")},
		Program:  program, Names: emit.NewNames(program, "object", reserved...),
	}}
}

// finish closes the class of queries. Main lets the file compile with no flags.
func (s *speller) finish() string {
	s.Line("    static void Main() {}")
	s.Line("}")
	return s.String()
}

func spell(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	if options.Style == backends.Stepped {
		return spellStepped(program, hierarchy, fileName, options)
	}
	program, hierarchy = emit.Narrowed(program, hierarchy, options)
	return spellInterfaces(program, hierarchy, fileName, options, nil)
}

// needsLayers leaves alone the tables that mcs can load as they are, which are easier
// to read. Its time is exponential in the number of a class's bases that mention the class itself.
func needsLayers(hierarchy *ir.Hierarchy) bool {
	for class, ancestors := range hierarchy.Ancestors {
		mentions := 0
		for _, ancestor := range ancestors {
			if slices.Contains(ancestor, ir.Symbol(class)) {
				mentions++
			}
		}
		if mentions > 1 {
			return true
		}
	}
	return false
}

func spellInterfaces(
	program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options, builtins emit.Builtins,
) (string, []backends.Span) {
	layered := !options.IllFormed && program.Chains() && needsLayers(hierarchy)
	if layered {
		program = sides.Layer(program, hierarchy)
	}
	firstPart := len(program.Classes)
	program = emit.SplitQueries(program, builtins)
	s := newSpeller(program)
	s.Builtins = builtins
	s.Header(fileName, options, "mcs %s", `A long run needs a deep stack: error CS0584 is an overflow, not a rejection,
and "ulimit -s 1000000" cures it. Roslyn rejects whatever is deeper than 49.`)
	if layered {
		s.Comment("\nA class C with bases has two copies, C_0 and C_1, that name each other in\n" +
			"turn. They mean the same as C, and let mcs load the table.")
	}
	s.Line()
	names := &emit.Members{Reserved: strings.Fields(keywords)}
	for c, class := range program.Classes {
		if c == firstPart {
			s.ExplainParts()
		}
		if builtins.Has(ir.Symbol(c)) {
			continue
		}
		parameters := s.Names.Parameters(&class)
		s.Interface(s.Head(ir.Symbol(c), [3]string{ir.Contravariant: "in ", ir.Covariant: "out "}), ":",
			s.Each(emit.DistinctBases(class), parameters...), s.members(names, class.Members, parameters))
	}
	s.Line()
	s.Line("static class Queries {")
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range program.Queries {
		s.Label("    ", options, i)
		variables := s.Names.Variables(query)
		sub := s.Type(query.Sub, variables...)
		super := s.Type(query.Super, variables...)
		s.Line("    static ", super, " query", strconv.Itoa(i+1), emit.List("<", variables, ">"),
			"(", sub, " x)", s.constraints(query, variables), " {")
		line := s.Line("        return x;")
		s.Line("    }")
		spans[i] = backends.Span{First: line, Last: line, Sub: sub, Super: super}
	}
	return s.finish(), spans
}
