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
	return backends.Language{Name: "python", Extension: ".py", Aliases: []string{"python3", "py3"}, Styles: []backends.Style{backends.Subtyping, backends.Stepped}, Spell: spell}
}

func reservedWords() []string {
	return strings.Fields("True False None Generic TypeVar TypeVarTuple T T_co T_inv X Y NotImplementedError")
}

type speller struct {
	emit.Writer
	program *ir.Program
	order   resolutionOrder
	names   *emit.Names
	// aliases holds the definitions that are still to be written, innermost first.
	aliases []string
	parts   int
}

func spell(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	if options.Style == backends.Stepped {
		return spellStepped(program, hierarchy, fileName, options)
	}
	order := newResolutionOrder(program, hierarchy)
	bases, classes := order.bases(program, hierarchy), len(program.Classes)
	program = emit.SplitQueries(program)
	s := &speller{Writer: emit.Writer{CommentMark: "#"}, program: program, order: order, names: emit.NewNames(program, "object", reservedWords()...)}
	s.Header(fileName, options, "mypy --strict %s", `A long run needs a deep stack: if mypy crashes, first run "ulimit -s hard".`)
	s.typeVariables()
	for _, class := range hierarchy.Order {
		s.class(class, bases[class])
	}
	for part := classes; part < len(program.Classes); part++ {
		if part == classes {
			s.ExplainParts()
		}
		s.class(ir.Symbol(part), program.Classes[part].Bases)
	}
	s.flushAliases()
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range program.Queries {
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
	s.Line("from typing import Generic, TypeVar")
	s.Line()
	for variance, keyword := range []string{ir.Contravariant: ", contravariant=True", ir.Covariant: ", covariant=True", ir.Invariant: ""} {
		if slices.ContainsFunc(s.program.Classes, func(c ir.Class) bool { return !c.Nullary && int(c.Variance) == variance }) {
			name := typeVariable(ir.Variance(variance))
			s.Line(name, ` = TypeVar("`, name, `"`, keyword, ")")
		}
	}
	s.Line()
}

func (s *speller) class(symbol ir.Symbol, bases []ir.Type) {
	class, name := s.program.Classes[symbol], s.names.Of(symbol)
	param := ""
	if !class.Nullary {
		param = typeVariable(class.Variance)
	}
	groups := groupsOf(s.program, bases)
	if groups == nil {
		s.declare(name, s.spellBases(bases, param))
		return
	}
	var helpers []string
	for i, group := range groups {
		helper := s.names.Fresh(name + "_bases" + strconv.Itoa(i+1))
		s.declare(helper, s.spellBases(group, param))
		helpers = append(helpers, strings.TrimSuffix(helper+"["+param+"]", "[]"))
	}
	s.declare(name, helpers)
}

// spellBases adds Generic, in its place in the resolution order, if there is a parameter.
func (s *speller) spellBases(bases []ir.Type, param string) []string {
	var spelt []string
	generic := 0
	for _, base := range bases {
		text := s.names.Of(base[0])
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
	if param == "" {
		return spelt
	}
	return slices.Insert(spelt, generic, "Generic["+param+"]")
}

func (s *speller) declare(name string, spelt []string) {
	switch {
	case len(spelt) == 0:
		s.Line("class ", name, ": ...")
	case len(spelt) <= 2:
		s.Line("class ", name, "(", strings.Join(spelt, ", "), "): ...")
	default:
		s.Line("class ", name, "(")
		for _, base := range spelt {
			s.Line("    ", base, ",")
		}
		s.Line("): ...")
	}
}

func (s *speller) spellType(t ir.Type, param string) string {
	text, chain := s.names.End(t, param), t[:len(t)-1]
	for len(chain) > emit.LongestPart {
		cut := len(chain) - emit.PartLength
		s.parts++
		alias := s.names.Fresh("Alias" + strconv.Itoa(s.parts))
		s.aliases = append(s.aliases, alias+" = "+s.names.Nest(chain[cut:], text, emit.Bracket("["), "]"))
		if text, chain = alias, chain[:cut]; t.Open() {
			text += "[" + param + "]"
		}
	}
	return s.names.Nest(chain, text, emit.Bracket("["), "]")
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
