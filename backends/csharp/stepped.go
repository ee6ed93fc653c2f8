package csharp

import (
	"strconv"

	"github.com/subtyping-machines/subc/backends"
	"github.com/subtyping-machines/subc/backends/internal/stepped"
	"github.com/subtyping-machines/subc/ir"
)

// The two heads choose the rule, so a call tries only one class's overloads:
//
//	class C<X> : Head_C {}
//	class Head_C { public Rule7 Meet(Head_D other) ... }
//	class Rule7 { public Goal<Y, w<X>> Step<X, Y>(Goal<C<X>, D<Y>> goal) ... }
//
// Roslyn was measured on exactly this form, and is several times slower on its near variants.
func spellStepped(program *ir.Program, hierarchy *ir.Hierarchy, fileName string, options backends.Options) (string, []backends.Span) {
	table := stepped.New(program, hierarchy)
	s := newSpeller(table.Program, "Meet", "Sub", "Super", "Check")
	s.Header(fileName, options, "mcs %s", `Roslyn checks it too, with "dotnet run" and the same argument.`)
	s.Line("#pragma warning disable")
	s.Line()
	s.Line("class Goal<X, Y> { public X Sub; public Y Super; }")
	s.steppingClasses(table)
	s.Line()
	s.Line("static class Queries {")
	s.Line("    // A call of this method is checked but not compiled, so no limit on local variables applies.")
	s.Line(`    [System.Diagnostics.Conditional("NEVER")] static void Check(System.Action calls) {}`)
	spans := make([]backends.Span, len(program.Queries))
	for i, query := range table.Program.Queries {
		s.Line()
		s.Label("    ", options, i)
		spans[i].First = s.Line("    static void query", strconv.Itoa(i+1), "(", s.goal(stepped.Start(query)), " g0) { Check(() => {") + 1
		for call := range options.Fuel[i] {
			goal := "g" + strconv.Itoa(call)
			spans[i].Last = s.Line("        var g", strconv.Itoa(call+1), " = ", goal, ".Sub.Meet(", goal, ".Super).Step(", goal, ");")
		}
		spans[i].Finish = s.Line("        ", s.goal(table.Done), " done = g", strconv.Itoa(options.Fuel[i]), "; });")
		s.Line("    }")
	}
	return s.finish(), spans
}

func (s *speller) steppingClasses(table *stepped.Table) {
	heads := make([]string, len(table.Rules))
	for class := range heads {
		heads[class] = s.Names.Fresh("Head_" + s.Names.Of(ir.Symbol(class)))
	}
	count := 0
	for class, rules := range table.Rules {
		s.Line()
		s.Line("class ", s.Type(table.Program.Self(ir.Symbol(class)), "T"), " : ", heads[class], " {}")
		s.Line("class ", heads[class], " {")
		names := make([]string, len(rules))
		for i, rule := range rules {
			count++
			names[i] = s.Names.Fresh("Rule" + strconv.Itoa(count))
			s.Line("    public ", names[i], " Meet(", heads[rule.From.Super.Top[0]], " other) { return null; }")
		}
		s.Line("}")
		for i, rule := range rules {
			step := s.goal(rule.To) + " Step" + rule.From.Parameters() + "(" + s.goal(rule.From) + " goal)"
			s.Line("class ", names[i], " { public ", step, " { return null; } }")
		}
	}
}

func (s *speller) goal(goal stepped.Goal) string { return goal.Angled(&s.Printer) }
