package python

import (
	"slices"
	"strings"

	"github.com/subtyping-machines/subc/backends/internal/emit"
	"github.com/subtyping-machines/subc/ir"
)

// trees holds what only a program beyond chains needs.
type trees struct {
	program  *ir.Program
	features []ir.Feature
	usage    ir.Usage
	cycles   []int
	exposed  func(ir.Type) []ir.Symbol
	members  emit.Members
}

func newTrees(program *ir.Program) *trees {
	// A tuple has count and index, a class may have mro, and the rest would hide a name that later members need.
	reserved := strings.Fields(pythonKeywords + " count index mro object tuple property")
	return &trees{program, program.Features(), program.Usage(), program.Cycles(), program.Exposure(), emit.Members{Reserved: reserved}}
}

func lacks(program *ir.Program) string {
	for _, query := range program.Queries {
		for _, variable := range query.Variables {
			if slices.ContainsFunc(variable.Bound, func(symbol ir.Symbol) bool { return symbol.Form() == ir.VariableForm }) {
				return "a bound that holds a variable"
			}
		}
	}
	// Python takes such a parameter for covariant, and so finds a use where the table has none.
	usage := program.Usage()
	for _, class := range program.Classes {
		for _, t := range class.Types() {
			for at, symbol := range t {
				toProtocol := class.Kind != ir.Protocol && program.Is(symbol, ir.Protocol)
				if toProtocol && passesParameter(program, program.Subtree(t, at), usage[symbol]) {
					return "a parameter that goes to a protocol's unused one"
				}
			}
		}
	}
	return ""
}

func passesParameter(program *ir.Program, t ir.Type, uses []ir.Use) bool {
	for place, argument := range program.Arguments(t) {
		if uses[place] == ir.Unused && slices.ContainsFunc(argument, func(symbol ir.Symbol) bool { return symbol.Form() == ir.ParamForm }) {
			return true
		}
	}
	return false
}

func tuple(place, arity int) string {
	if arity == 0 {
		return "tuple[()]"
	}
	return emit.Listed("tuple[", "]")(place, arity)
}

func function(place, arity int) string {
	if place == arity {
		return "]"
	}
	return emit.Listed("Callable[[", "], ")(place, arity-1)
}

// isBottom errs towards true for an alias.
func (t *trees) isBottom(of ir.Type) bool {
	met := map[ir.Symbol]bool{}
	for open := t.exposed(of); len(open) > 0; open = open[1:] {
		switch symbol := open[0]; {
		case met[symbol], symbol == ir.Bottom, symbol.Form() == ir.UnionForm, symbol.Form() == ir.ParamForm:
		case t.program.Is(symbol, ir.Alias):
			met[symbol] = true
			open = append(open, t.exposed(t.program.Classes[symbol].Body)...)
		default:
			return false
		}
	}
	return true
}

// imports names just what a program of trees uses.
func (s *speller) imports() {
	if s.trees == nil {
		s.Line("from typing import Generic, TypeVar")
		return
	}
	has := func(feature ir.Feature) bool { return slices.Contains(s.trees.features, feature) }
	needs := map[string]bool{
		"Callable": has(ir.Functions),
		"Never":    has(ir.Bottoms),
		"Protocol": has(ir.Protocols),
		"TypeVar":  has(ir.Variables) && !s.inferring,
	}
	needs["Sequence"] = slices.ContainsFunc(s.Program.Queries, func(query ir.Query) bool { return s.trees.isBottom(query.Super) })
	for c := 0; c < len(s.Program.Classes) && !s.inferring; c++ {
		class := &s.Program.Classes[c]
		if class.Kind == ir.Alias {
			if listsItsParameters(class) {
				needs["TypeAlias"] = true
			} else {
				needs["TypeAliasType"] = true
			}
		}
		if !class.Nullary {
			needs["TypeVar"] = true
			needs["Generic"] = needs["Generic"] || class.Kind.IsClass()
		}
	}
	s.Lines("from __future__ import annotations\n")
	modules := [][]string{
		{"collections.abc", "Callable", "Sequence"},
		{"typing", "Generic", "Never", "Protocol", "TypeAlias", "TypeAliasType", "TypeVar"},
	}
	for _, module := range modules {
		if names := slices.DeleteFunc(module[1:], func(name string) bool { return !needs[name] }); len(names) > 0 {
			s.Line("from ", module[0], " import ", strings.Join(names, ", "))
		}
	}
}

// listsItsParameters reports whether an alias's body has them all, in order. A TypeAlias gets them from there, and cannot be just one.
func listsItsParameters(alias *ir.Class) bool {
	next := 0
	for _, symbol := range alias.Body {
		if symbol.Form() == ir.ParamForm && symbol.Number() > next {
			return false
		} else if symbol == ir.ParamAt(next) {
			next++
		}
	}
	return next == alias.Arity() && alias.Body[0] != ir.Param
}

func (s *speller) alias(symbol ir.Symbol) {
	alias := &s.Program.Classes[symbol]
	name := s.Names.Of(symbol)
	parameters := s.parameters(symbol)
	switch body := s.Type(alias.Body, parameters...); {
	case s.inferring:
		s.Line("type ", name, emit.List("[", parameters, "]"), " = ", body)
	case listsItsParameters(alias):
		s.Line(name, `: TypeAlias = "`, body, `"`)
	default:
		s.Line(name, ` = TypeAliasType("`, name, `", "`, body, `", type_params=(`, strings.Join(parameters, ", "), ",))")
	}
}
