package python

import (
	"strconv"
	"strings"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/stepped"
	"github.com/subtyping-machines/subc/ir"
)

// A goal is a pair of flat tuples, since checkers cut deep types short. They try
// overloads one by one, at a cost that grows with the arguments. So the
// subtype's head holds only its own overloads, which choose a rule by the other
// head alone, and the rule then rewrites the goal without overloading.
const steppedPrelude = `from __future__ import annotations

from typing import Any, TypeVarTuple, assert_type, overload

X = TypeVarTuple("X")
Y = TypeVarTuple("Y")`

func spellStepped(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	table := stepped.New(program, hierarchy)
	s := newSpeller(table.Program)
	s.Header(fileName, options, "pyright %s", "It needs Python 3.11 or later.")
	s.Lines(steppedPrelude)
	for class, rules := range table.Rules {
		s.steppingClass(ir.Symbol(class), rules)
	}
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range table.Program.Queries {
		s.Line()
		s.Label("", options, i)
		spans[i].First = s.Line("def query", strconv.Itoa(i+1), "(g0: ", s.goal(stepped.Start(query)), ") -> None:") + 1
		for call := range options.Fuel[i] {
			goal := "g" + strconv.Itoa(call)
			spans[i].Last = s.Line("    g", strconv.Itoa(call+1), " = ", goal, "[0][0].rule(", goal, "[1][0])(", goal, ")")
		}
		// Unlike an assignment, assert_type also fails on a type that has decayed to Any.
		spans[i].Finish = s.Line("    assert_type(g", strconv.Itoa(options.Fuel[i]), ", ", s.goal(table.Done), ")")
	}
	return s.String(), spans
}

func (s *speller) steppingClass(class ir.Symbol, rules []stepped.Rule) {
	if len(rules) == 0 {
		return
	}
	var signatures []string
	for _, rule := range rules {
		head := s.Names.Of(rule.From.Super.Top[0])
		name := s.Names.Fresh(s.Names.Of(class) + "_to_" + head)
		s.Line()
		s.Line("class ", name, ":")
		s.Line("    def __call__(self, goal: ", s.goal(rule.From), ") -> ", s.goal(rule.To), ":")
		s.Line("        raise NotImplementedError")
		signatures = append(signatures, "    def rule(self, head: "+head+") -> "+name+":")
	}
	s.Line()
	s.Line("class ", s.Names.Of(class), ":")
	if len(rules) == 1 {
		s.Line(signatures[0])
	} else {
		for _, signature := range signatures {
			s.Line("    @overload")
			s.Line(signature, " ...")
		}
		s.Line("    def rule(self, head: Any) -> Any:")
	}
	s.Line("        raise NotImplementedError")
}

func (s *speller) goal(goal stepped.Goal) string {
	tuple := func(stack stepped.Stack) string {
		var items []string
		for _, class := range stack.Top {
			items = append(items, s.Names.Of(class))
		}
		if stack.Rest != stepped.Nothing {
			items = append(items, [...]string{stepped.OfSub: "*X", stepped.OfSuper: "*Y"}[stack.Rest])
		}
		return "tuple[" + strings.Join(items, ", ") + "]"
	}
	return "tuple[" + tuple(goal.Sub) + ", " + tuple(goal.Super) + "]"
}
