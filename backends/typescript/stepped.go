package typescript

import (
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/stepped"
	"github.com/subtyping-machines/subc/ir"
)

// The name of the supertype's head looks the rule up among those of the subtype's head:
//
//	interface C<X> { name: "C"; rest: X; rules: Rules_C }
//	interface Rules_C { D: <X, Y>(goal: Goal<C<X>, D<Y>>) => Goal<Y, w<X>> }
//
// A rule only ever compares a type with itself, so no limit on depth applies.
func spellStepped(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	table := stepped.New(program, hierarchy)
	s := newSpeller(table.Program, fileName, options, "Goal", "Finished", "X", "Y")
	goal := func(g stepped.Goal) string { return g.Angled(&s.Printer) }
	s.Line("interface Goal<X, Y> { sub: X; sup: Y }")
	s.Line("// A type that has decayed to any is not finished.")
	s.Line("type Finished<T> = 0 extends 1 & T ? never : ", goal(table.Done), ";")
	for c, rules := range table.Rules {
		self, rest := table.Program.Self(ir.Symbol(c)), ""
		if self.Open() {
			rest = " rest: T;"
		}
		name := s.Names.Of(self[0])
		holder := s.Names.Fresh("Rules_" + name)
		s.Line()
		s.Line("interface ", s.Type(self, "T"), ` { name: "`, name, `";`, rest, " rules: ", holder, " }")
		s.Line("interface ", holder, " {")
		for _, rule := range rules {
			step := rule.From.Parameters() + "(goal: " + goal(rule.From) + ") => " + goal(rule.To)
			s.Line("    ", s.Names.Of(rule.From.Super.Top[0]), ": ", step, ";")
		}
		s.Line("}")
	}
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range table.Program.Queries {
		s.Line()
		s.Label("", options, i)
		spans[i].First = s.Line("function query", strconv.Itoa(i+1), "(g0: ", goal(stepped.Start(query)), ") {") + 1
		for call := range options.Fuel[i] {
			g := "g" + strconv.Itoa(call)
			spans[i].Last = s.Line("    const g", strconv.Itoa(call+1), " = ", g, ".sub.rules[", g, ".sup.name](", g, ");")
		}
		last := "g" + strconv.Itoa(options.Fuel[i])
		spans[i].Finish = s.Line("    const done: Finished<typeof ", last, "> = ", last, ";")
		s.Line("}")
	}
	return s.String(), spans
}
