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
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// Language returns the Python backend.
func Language() backends.Language {
	return backends.Language{
		Name:      "python",
		Extension: ".py",
		Aliases:   []string{"python3", "py3"},
		Styles:    []backends.Style{backends.Subtyping, backends.Stepped},
		Says: []ir.Feature{
			ir.Many, ir.Unions, ir.Bottoms, ir.Tuples, ir.Functions, ir.Members, ir.Protocols, ir.Aliases, ir.Variables,
		},
		Lacks:    lacks,
		Forbids:  []backends.Fault{ir.AgainstVariance, ir.MemberAgainstVariance, ir.InheritanceCycle, ir.OnlyItself},
		Spell:    spell,
		Fluent:   fluent,
		Variants: []backends.Variant{inferred(), structural(), builtin()},
	}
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
	// trees is nil for a program of chains.
	trees *trees
	// aliases holds the definitions that are still to be written, innermost first.
	aliases []string
	parts   int
}

func newSpeller(program *ir.Program, reserved ...string) *speller {
	s := &speller{Writer: emit.Writer{CommentMark: "#"}}
	if program.Chains() {
		reserved = append(reserved, "TypeVarTuple", "T_co", "T_inv", "X", "Y")
	} else {
		s.trees = newTrees(program)
		reserved = append(reserved, "Callable", "Sequence", "Protocol", "TypeAlias", "TypeAliasType")
	}
	s.Printer = emit.Printer{
		Notation: emit.Notation{Arguments: emit.Listed("[", "]"), Tuple: tuple, Function: function, Bottom: "Never"},
		Program:  program,
		Names: emit.NewNames(program, "object",
			append(reserved, "True", "False", "None", "Generic", "TypeVar", "T", "NotImplementedError")...),
	}
	return s
}

const deepStackAdvice = `A long run needs a deep stack: if mypy crashes, first run "ulimit -s hard".`

func spell(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	if options.Style == backends.Stepped {
		return spellStepped(program, hierarchy, fileName, options)
	}
	s := newSpeller(emit.SplitQueries(program, nil))
	s.Header(fileName, options, "mypy --strict %s", deepStackAdvice)
	s.imports()
	s.typeVariables()
	s.classes(program, hierarchy)
	return s.queries(options)
}

// classes declares those of the given table, and then the parts that its queries were cut into.
func (s *speller) classes(table *ir.Program, hierarchy *ir.Hierarchy) {
	s.order = newResolutionOrder(table, hierarchy)
	bases := s.order.bases(table, hierarchy)
	for _, class := range hierarchy.Order {
		if !s.Builtins.Has(class) && !table.Is(class, ir.Alias) {
			s.class(class, bases[class])
		}
	}
	for _, class := range hierarchy.Order {
		if table.Is(class, ir.Alias) {
			s.alias(class)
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
		signature := s.signature(query)
		s.flushAliases()
		s.Line()
		s.Label("", options, i)
		s.Line("def query", strconv.Itoa(i+1), signature, ":")
		line := s.Line("    return x")
		spans[i] = backends.Span{First: line, Last: line}
	}
	return s.String(), spans
}

// spellType cuts a long chain into aliases.
func (s *speller) spellType(t ir.Type, free ...string) string {
	if s.trees != nil {
		return s.Type(t, free...)
	}
	text, chain := s.Type(t[len(t)-1:], free...), t[:len(t)-1]
	for len(chain) > emit.LongestPart {
		cut := len(chain) - emit.PartLength
		s.parts++
		alias := s.Names.Fresh("Alias" + strconv.Itoa(s.parts))
		defined := alias
		if s.inferring && t.Open() {
			defined = "type " + alias + "[T]"
		}
		s.aliases = append(s.aliases, defined+" = "+s.Nest(chain[cut:], text))
		text, chain = alias, chain[:cut]
		if t.Open() {
			text += "[" + free[0] + "]"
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
