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
	program  *ir.Program
	names    *emit.Names
	builtins emit.Builtins
	// inferring leaves out "in" and "out".
	inferring bool
}

func newSpeller(program *ir.Program, fileName string, options backends.Options, reserved ...string) *speller {
	s := &speller{Writer: emit.Writer{CommentMark: "//"}, program: program, names: emit.NewNames(program, "unknown", append(reserved, "T", "ReadonlyArray")...)}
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

func (s *speller) nest(chain ir.Type, innermost string) string {
	return s.names.Nest(chain, innermost, emit.Bracket("<"), ">")
}

func (s *speller) spellType(t ir.Type) string { return s.nest(t[:len(t)-1], s.names.End(t, "T")) }

func (s *speller) head(class ir.Symbol) string {
	switch declared := s.program.Classes[class]; {
	case declared.Nullary:
		return "interface " + s.names.Of(class)
	case s.inferring:
		return "interface " + s.names.Of(class) + "<T>"
	default:
		return "interface " + s.names.Of(class) + [...]string{ir.Contravariant: "<in T>", ir.Covariant: "<out T>", ir.Invariant: "<in out T>"}[declared.Variance]
	}
}

// member is a property, since a method's parameters would be compared both ways.
func (s *speller) member(supertype ir.Type) string {
	name := "as_" + s.names.Of(supertype[0])
	if len(supertype) == 1 {
		return name + ": true"
	}
	argument := s.spellType(supertype[1:])
	return name + ": " + [...]string{
		ir.Contravariant: "(x: " + argument + ") => void", ir.Covariant: "() => " + argument, ir.Invariant: "(x: " + argument + ") => " + argument,
	}[s.program.Classes[supertype[0]].Variance]
}

func (s *speller) interfaces(firstPart int, options backends.Options) (string, []backends.Span) {
	for class := range ir.Symbol(len(s.program.Classes)) {
		if int(class) == firstPart {
			s.ExplainParts()
		}
		if s.builtins.Has(class) {
			continue
		}
		declared, inherits := s.head(class), " extends "
		for _, base := range emit.DistinctBases(s.program.Classes[class]) {
			declared, inherits = declared+inherits+s.spellType(base), ",\n    "
		}
		s.Lines(declared + " { " + s.member(s.program.Self(class)) + " }")
	}
	return s.queries(options)
}

// queries ends the file.
func (s *speller) queries(options backends.Options) (string, []backends.Span) {
	spans := make([]backends.Span, len(s.program.Queries))
	for i, query := range s.program.Queries {
		s.Line()
		s.Label("", options, i)
		s.Line("function query", strconv.Itoa(i+1), "(x: ", s.spellType(query.Sub), "): ", s.spellType(query.Super), " {")
		line := s.Line("    return x;")
		s.Line("}")
		spans[i] = backends.Span{First: line, Last: line}
	}
	return s.String(), spans
}
