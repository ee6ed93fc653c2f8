// Package python spells a class table in Python's type hints.
//
// The rule "A x : B C D x" becomes
//
//	class A(B["C[D[T]]"], Generic[T]): ...
//
// with T contravariant, and a query is a function that returns its argument.
// CPython's parser stops at 200 nested brackets, so long types are cut into
// helper classes or, where a subclass would not do, into aliases.
package python

import (
	"slices"
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the Python backend.
func Language() backends.Language {
	return backends.Language{
		Name: "python", Extension: ".py", Aliases: []string{"python3", "py3"}, Styles: []backends.Style{backends.Subtyping, backends.Stepped},
		Forbids: []backends.Fault{backends.AgainstVariance},
		Spell:   spell, Fluent: fluent, Variants: []backends.Variant{inferred(), structural(), builtin()},
	}
}

func reservedWords() []string {
	return strings.Fields("True False None Generic TypeVar TypeVarTuple T T_co T_inv X Y NotImplementedError")
}

type speller struct {
	emit.Writer
	emit.Printer
	order resolutionOrder
	// hidden is what a library puts before the names that are not for its users.
	hidden string
	// inferring asks for Python 3.12's syntax, and inherited marks the classes that are a base.
	inferring bool
	inherited map[ir.Symbol]bool
	// aliases holds the definitions that are still to be written, innermost first.
	aliases []string
	parts   int
}

func newSpeller(program *ir.Program, reserved ...string) *speller {
	return &speller{Writer: emit.Writer{CommentMark: "#"}, Printer: emit.Printer{
		Notation: emit.Notation{Arguments: emit.Listed("[", "]")}, Program: program, Names: emit.NewNames(program, "object", append(reservedWords(), reserved...)...),
	}}
}

const deepStackAdvice = `A long run needs a deep stack: if mypy crashes, first run "ulimit -s hard".`

func spell(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	if options.Style == backends.Stepped {
		return spellStepped(program, hierarchy, fileName, options)
	}
	s := newSpeller(emit.SplitQueries(program, nil))
	s.Header(fileName, options, "mypy --strict %s", deepStackAdvice)
	s.Line("from typing import Generic, TypeVar")
	s.typeVariables()
	s.classes(program, hierarchy)
	return s.queries(options)
}

// classes declares those of the given table, and then the parts that its queries were cut into.
func (s *speller) classes(table *ir.Program, hierarchy *ir.Hierarchy) {
	s.order = newResolutionOrder(table, hierarchy)
	bases := s.order.bases(table, hierarchy)
	for _, class := range hierarchy.Order {
		if !s.Builtins.Has(class) {
			s.class(class, bases[class])
		}
	}
	for part := len(table.Classes); part < len(s.Program.Classes); part++ {
		if part == len(table.Classes) {
			s.ExplainParts()
		}
		s.class(ir.Symbol(part), s.Program.Classes[part].Bases)
	}
}

// queries ends the file.
func (s *speller) queries(options backends.Options) (string, []backends.Span) {
	s.flushAliases()
	spans := make([]backends.Span, len(s.Program.Queries))
	for i, query := range s.Program.Queries {
		sub, super := s.spellType(query.Sub, ""), s.spellType(query.Super, "")
		s.flushAliases()
		s.Line()
		s.Label("", options, i)
		s.Line("def query", strconv.Itoa(i+1), "(x: ", sub, ") -> ", super, ":")
		line := s.Line("    return x")
		spans[i] = backends.Span{First: line, Last: line}
	}
	return s.String(), spans
}

func typeVariable(variance ir.Variance) string {
	return [...]string{ir.Contravariant: "T", ir.Covariant: "T_co", ir.Invariant: "T_inv"}[variance]
}

func (s *speller) typeVariables() {
	s.Line()
	for variance, keyword := range []string{ir.Contravariant: ", contravariant=True", ir.Covariant: ", covariant=True", ir.Invariant: ""} {
		if slices.ContainsFunc(s.Program.Classes, func(c ir.Class) bool { return !c.Nullary && int(c.Variance) == variance }) {
			name := typeVariable(ir.Variance(variance))
			s.Line(name, ` = TypeVar("`, name, `"`, keyword, ")")
		}
	}
	s.Line()
}

// parameter is the name of a class's parameter, or "" if it has none.
func (s *speller) parameter(class ir.Symbol) string {
	switch declared := s.Program.Classes[class]; {
	case declared.Nullary:
		return ""
	case s.inferring:
		return "T"
	default:
		return s.hidden + typeVariable(declared.Variance)
	}
}

func (s *speller) class(class ir.Symbol, bases []ir.Type) {
	name, param := s.Names.Of(class), s.parameter(class)
	groups := groupsOf(s.Program, bases)
	if groups == nil {
		s.declare(class, name, s.spellBases(bases, param))
		return
	}
	var helpers []string
	for i, group := range groups {
		helper := s.Names.Fresh(name + "_bases" + strconv.Itoa(i+1))
		s.declare(class, helper, s.spellBases(group, param))
		helpers = append(helpers, strings.TrimSuffix(helper+"["+param+"]", "[]"))
	}
	s.declare(class, name, helpers)
}

// spellBases adds Generic, in its place in the resolution order, if there is a parameter.
func (s *speller) spellBases(bases []ir.Type, param string) []string {
	var spelt []string
	generic := 0
	for _, base := range bases {
		text := s.Names.Of(base[0])
		// The argument is a string, since it may name classes that come later.
		if argument := base[1:]; len(argument) == 1 && argument[0] < 0 {
			text += "[" + s.spellType(argument, param) + "]"
		} else if len(argument) > 0 {
			text += `["` + s.spellType(argument, param) + `"]`
		}
		if spelt = append(spelt, text); s.order.generic[base[0]] {
			generic = len(spelt)
		}
	}
	if param == "" || s.inferring {
		return spelt
	}
	return slices.Insert(spelt, generic, "Generic["+param+"]")
}

// declare writes a class, or one of its helpers, under the given name.
func (s *speller) declare(class ir.Symbol, name string, bases []string) {
	head, body := "class "+name, ": ..."
	if s.inferring && !s.Program.Classes[class].Nullary {
		head, body = head+"[T]", s.witness(class, name)
	}
	switch {
	case len(bases) == 0:
		s.Lines(head + body)
	case len(bases) <= 2:
		s.Lines(head + "(" + strings.Join(bases, ", ") + ")" + body)
	default:
		s.Lines(head + "(\n    " + strings.Join(bases, ",\n    ") + ",\n)" + body)
	}
}

// method spells one that uses a type as the variance of its class says.
func method(name string, of ir.Class, argument string) string {
	parameters, result := "self", "None"
	if !of.Nullary && of.Variance != ir.Covariant {
		parameters += ", x: " + argument
	}
	if !of.Nullary && of.Variance != ir.Contravariant {
		result = argument
	}
	return "    def as_" + name + "(" + parameters + ") -> " + result + ": raise NotImplementedError"
}

func (s *speller) spellType(t ir.Type, param string) string {
	text, chain := s.Type(t[len(t)-1:], param), t[:len(t)-1]
	for len(chain) > emit.LongestPart {
		cut := len(chain) - emit.PartLength
		s.parts++
		alias := s.Names.Fresh("Alias" + strconv.Itoa(s.parts))
		defined := alias
		if s.inferring && t.Open() {
			defined = "type " + alias + "[T]"
		}
		s.aliases = append(s.aliases, defined+" = "+s.Nest(chain[cut:], text))
		if text, chain = alias, chain[:cut]; t.Open() {
			text += "[" + param + "]"
		}
	}
	return s.Nest(chain, text)
}

func (s *speller) flushAliases() {
	if len(s.aliases) > 0 {
		s.Line()
	}
	for _, alias := range s.aliases {
		s.Line(alias)
	}
	s.aliases = nil
}
