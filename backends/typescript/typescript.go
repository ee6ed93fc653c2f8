// Package typescript spells a class table in TypeScript's interfaces.
//
// The rule "A x : B C D x" becomes
//
//	interface A<in T> extends B<C<D<T>>> { as_A: (x: T) => void }
//
// and a query is a function that returns its argument. TypeScript compares
// types by their members, so each class has one that no other has.
package typescript

import (
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the TypeScript backend.
func Language() backends.Language {
	return backends.Language{
		Name: "typescript", Extension: ".ts", Styles: []backends.Style{backends.Subtyping, backends.Stepped},
		Forbids: []backends.Fault{backends.AgainstVariance},
		Spell:   spell, Variants: []backends.Variant{inferred(), structural(), builtin()},
	}
}

type speller struct {
	emit.Writer
	emit.Printer
	// inferring leaves out "in" and "out".
	inferring bool
}

func newSpeller(program *ir.Program, fileName string, options backends.Options, reserved ...string) *speller {
	s := &speller{Writer: emit.Writer{CommentMark: "//"}, Printer: emit.Printer{
		Notation: emit.Notation{Arguments: emit.Listed("<", ">")}, Program: program, Names: emit.NewNames(program, "unknown", append(reserved, "T", "ReadonlyArray")...),
	}}
	advice := "Before TypeScript 6, leave out --ignoreConfig."
	if options.Style != backends.Stepped {
		if options.Spelling != backends.Inferred {
			advice += " It needs 4.7 or later, for in and out."
		}
		advice += "\ntsc takes a deep comparison for true, so a long run needs the stepped style."
	}
	s.Header(fileName, options, "tsc --strict --noEmit --ignoreConfig %s", advice)
	s.Line("export {};")
	s.Line()
	return s
}

func spell(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	if options.Style == backends.Stepped {
		return spellStepped(program, hierarchy, fileName, options)
	}
	return newSpeller(emit.SplitQueries(program, nil), fileName, options).interfaces(len(program.Classes), options)
}

func (s *speller) head(class ir.Symbol) string {
	switch declared := s.Program.Classes[class]; {
	case declared.Nullary:
		return "interface " + s.Names.Of(class)
	case s.inferring:
		return "interface " + s.Names.Of(class) + "<T>"
	default:
		return "interface " + s.Names.Of(class) + [...]string{ir.Contravariant: "<in T>", ir.Covariant: "<out T>", ir.Invariant: "<in out T>"}[declared.Variance]
	}
}

// member is a property, since a method's parameters would be compared both ways.
func (s *speller) member(supertype ir.Type) string {
	name := "as_" + s.Names.Of(supertype[0])
	if len(supertype) == 1 {
		return name + ": true"
	}
	argument := s.Type(supertype[1:], "T")
	return name + ": " + [...]string{
		ir.Contravariant: "(x: " + argument + ") => void", ir.Covariant: "() => " + argument, ir.Invariant: "(x: " + argument + ") => " + argument,
	}[s.Program.Classes[supertype[0]].Variance]
}

func (s *speller) interfaces(firstPart int, options backends.Options) (string, []backends.Span) {
	for class := range ir.Symbol(len(s.Program.Classes)) {
		if int(class) == firstPart {
			s.ExplainParts()
		}
		if s.Builtins.Has(class) {
			continue
		}
		declared, inherits := s.head(class), " extends "
		for _, base := range emit.DistinctBases(s.Program.Classes[class]) {
			declared, inherits = declared+inherits+s.Type(base, "T"), ",\n    "
		}
		s.Lines(declared + " { " + s.member(s.Program.Self(class)) + " }")
	}
	return s.queries(options)
}

// queries ends the file.
func (s *speller) queries(options backends.Options) (string, []backends.Span) {
	spans := make([]backends.Span, len(s.Program.Queries))
	for i, query := range s.Program.Queries {
		s.Line()
		s.Label("", options, i)
		s.Line("function query", strconv.Itoa(i+1), "(x: ", s.Type(query.Sub, "T"), "): ", s.Type(query.Super, "T"), " {")
		line := s.Line("    return x;")
		s.Line("}")
		spans[i] = backends.Span{First: line, Last: line}
	}
	return s.String(), spans
}
