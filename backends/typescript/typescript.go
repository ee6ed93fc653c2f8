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
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the TypeScript backend.
func Language() backends.Language {
	return backends.Language{
		Name: "typescript", Extension: ".ts", Styles: []backends.Style{backends.Subtyping, backends.Stepped},
		Says:    []ir.Feature{ir.Many, ir.Unions, ir.Bottoms, ir.Tuples, ir.Functions, ir.Members, ir.Protocols, ir.Aliases, ir.Variables},
		Lacks:   lacks,
		Forbids: []backends.Fault{ir.AgainstVariance, ir.MemberAgainstVariance, ir.InheritanceCycle, ir.OnlyItself},
		Spell:   spell, Variants: []backends.Variant{inferred(), structural(), builtin()},
	}
}

type speller struct {
	emit.Writer
	emit.Printer
	members emit.Members
	// inferring leaves out "in" and "out".
	inferring bool
}

func newSpeller(program *ir.Program, fileName string, options backends.Options, reserved ...string) *speller {
	s := &speller{Writer: emit.Writer{CommentMark: "//"}, Printer: emit.Printer{
		Notation: notation(program), Program: program, Names: emit.NewNames(program, "unknown", append(reserved, "T", "ReadonlyArray")...),
	}, members: emit.Members{Reserved: strings.Fields(builtinMembers)}}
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
	if s.inferring {
		return s.Head(class, [3]string{})
	}
	return s.Head(class, [3]string{ir.Contravariant: "in ", ir.Covariant: "out ", ir.Invariant: "in out "})
}

// brands returns the members that only a class and its heirs have, one for each parameter.
// Each is a property, since a method's parameters would be compared both ways.
func (s *speller) brands(supertype ir.Type, parameters []string) (brands []string) {
	name := "as_" + s.Names.Of(supertype[0])
	class := &s.Program.Classes[supertype[0]]
	if len(supertype) == 1 {
		return []string{name + ": true"}
	}
	for place, argument := range s.Each(s.Program.Arguments(supertype), parameters...) {
		suffix := ""
		if class.Arity() > 1 {
			suffix = "$" + strconv.Itoa(place+1)
		}
		brands = append(brands, name+suffix+": "+[...]string{
			ir.Contravariant: "(x: " + argument + ") => void",
			ir.Covariant:     "() => " + argument,
			ir.Invariant:     "(x: " + argument + ") => " + argument,
		}[class.Parameter(place).Variance])
	}
	return brands
}

func (s *speller) interfaces(firstPart int, options backends.Options) (string, []backends.Span) {
	for class := range ir.Symbol(len(s.Program.Classes)) {
		if int(class) == firstPart {
			s.ExplainParts()
		}
		if !s.Builtins.Has(class) {
			s.declare(class)
		}
	}
	return s.queries(options)
}

func (s *speller) declare(symbol ir.Symbol) {
	class := &s.Program.Classes[symbol]
	declared := s.head(symbol)
	parameters := s.Names.Parameters(class)
	if class.Kind == ir.Alias {
		s.Line("type ", declared, " = ", s.Type(class.Body, parameters...), ";")
		return
	}
	if len(class.Bases) > 0 {
		declared += " extends " + strings.Join(s.Each(emit.DistinctBases(*class), parameters...), ",\n    ")
	}
	var members []string
	if class.Kind != ir.Protocol {
		members = s.brands(s.Program.Self(symbol), parameters)
	}
	for _, member := range class.Members {
		members = append(members, modifier(member.Access)+s.members.Of(member)+": "+s.Type(member.Type, parameters...))
	}
	if len(members) > 1 {
		s.Lines("interface " + declared + " {\n    " + strings.Join(members, ";\n    ") + ";\n}")
	} else {
		s.Lines("interface " + declared + " {" + emit.List(" ", members, " ") + "}")
	}
}

// queries ends the file.
func (s *speller) queries(options backends.Options) (string, []backends.Span) {
	spans := make([]backends.Span, len(s.Program.Queries))
	for i, query := range s.Program.Queries {
		s.Line()
		s.Label("", options, i)
		variables := s.Names.Variables(query)
		sub := s.Type(query.Sub, variables...)
		super := s.Type(query.Super, variables...)
		s.Line("function query", strconv.Itoa(i+1), emit.List("<", s.Bounded(query, " extends ", variables), ">"),
			"(x: ", sub, "): ", super, " {")
		line := s.Line("    return x;")
		s.Line("}")
		spans[i] = backends.Span{First: line, Last: line, Sub: sub, Super: super}
	}
	return s.String(), spans
}
