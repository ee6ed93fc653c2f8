// Package python spells a class table in Python's type hints.
//
// The rule "A x : B C D x" becomes
//
//	class A(B["C[D[T]]"], Generic[T]): ...
//
// with T contravariant, and a query is a function that returns its argument.
// CPython's parser stops at 200 nested brackets, so long types are cut into
// helper classes or, where a subclass would not do, into aliases.
//
// Python also says the forms that no .sub file has, such as signatures and TypedDicts. Package notation spells those.
package python

import (
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/backends/python/internal/counterexample"
	"github.com/subtyping-machines/subc/backends/python/internal/notation"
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
			ir.Dynamics, ir.Selves, ir.Metatypes, ir.Literals, ir.Builtins, ir.Accessors,
			ir.Signatures, ir.Overloads, ir.Variadics, ir.Records,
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
	*notation.Notation
	order resolutionOrder
	// hidden is what a library puts before the names that are not for its users.
	hidden string
	// inferring asks for Python 3.12's syntax, and inherited marks the classes that are a base.
	inferring bool
	inherited map[ir.Symbol]bool
	// trees is nil for a program of chains.
	trees *trees
	// script is set for a counterexample, which must also run.
	script *counterexample.Script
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
	s.Notation = notation.New(program, reserved...)
	return s
}

const deepStackAdvice = `A long run needs a deep stack: if mypy crashes, first run "ulimit -s hard".`

func spell(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	if options.Style == backends.Stepped {
		return spellStepped(program, hierarchy, fileName, options)
	}
	s := newSpeller(emit.SplitQueries(program, nil))
	s.typeVariables()
	s.classes(program, hierarchy)
	spans := s.queries(options)
	return s.withHeader(spans, fileName, options, "mypy --strict %s")
}

// withHeader puts the comment and the imports before all that has been written, since that decides which imports are needed.
func (s *speller) withHeader(spans []backends.Span, fileName string, options backends.Options, command string) (string, []backends.Span) {
	head := emit.Writer{CommentMark: s.CommentMark}
	head.Header(fileName, options, command, deepStackAdvice)
	if s.trees != nil {
		head.Lines(strings.Join(s.Preamble(s.String()), "\n"))
	} else if imports := s.Imports(s.String()); imports != nil {
		head.Lines(strings.Join(imports, "\n"))
	}
	for i := range spans {
		spans[i].First += head.Count()
		spans[i].Last += head.Count()
	}
	return head.String() + s.String(), spans
}

func (s *speller) write(lines []string) {
	for _, line := range lines {
		s.Line(line)
	}
}

// classes declares those of the given table, and then the parts that its queries were cut into.
func (s *speller) classes(table *ir.Program, hierarchy *ir.Hierarchy) {
	s.order = newResolutionOrder(table, hierarchy)
	bases := s.order.bases(table, hierarchy)
	var annotationsOnly []string
	for _, class := range hierarchy.Order {
		switch {
		case s.Builtins.Has(class), !s.IsDeclared(class):
		case table.Is(class, ir.Record):
			annotationsOnly = append(annotationsOnly, s.Record(s.Names.Of(class), table.Classes[class].Keys, s.parameters(class)...)...)
		case table.Is(class, ir.Alias):
			annotationsOnly = append(annotationsOnly, s.alias(class))
		case !s.script.Omits(class):
			s.class(class, bases[class])
		}
	}
	if s.script != nil && annotationsOnly != nil {
		annotationsOnly = append([]string{""}, notation.ForCheckers(annotationsOnly)...)
	}
	s.write(annotationsOnly)
	for part := len(table.Classes); part < len(s.Program.Classes); part++ {
		if part == len(table.Classes) {
			s.ExplainParts()
		}
		s.class(ir.Symbol(part), s.Program.Classes[part].Bases)
	}
}

// queries ends the file.
func (s *speller) queries(options backends.Options) []backends.Span {
	s.flushAliases()
	spans := make([]backends.Span, len(s.Program.Queries))
	for i, query := range s.Program.Queries {
		number := strconv.Itoa(i + 1)
		signature, value, helpers := s.signature(query, number)
		s.flushAliases()
		s.Line()
		s.Label("", options, i)
		s.write(helpers)
		s.Line("def query", number, signature, ":")
		line := s.Line("    return ", value)
		spans[i] = backends.Span{First: line, Last: line}
	}
	return spans
}

// spellType cuts a long chain into aliases.
func (s *speller) spellType(t ir.Type, free ...string) string {
	if s.trees != nil {
		return s.Annotation(t, free...)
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
